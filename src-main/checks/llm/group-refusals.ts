// Groups that the server does not store.
import type { Group } from '#shared/documents/group';
import type { Phase } from '#shared/documents/group-phases';
import type { Finding } from '#shared/problems/problem';
import type { JsonPath } from '#shared/problems/source';
import { isPositive } from '../approvals';
import { eachOfKind } from '../family';

/** Whether it applies, where, and what to say. */
type Fault = readonly [boolean | undefined, JsonPath, string];

const MOST_MEMBERS = 100;
const MOST_ROUNDS = 50;
const MOST_MOVES = 100;
const TASK_PHASES: readonly Phase['type'][] = ['PLAN', 'EXECUTE', 'VERIFY'];

export const groupRefusals = eachOfKind('group', ({ file, content }) =>
  [sizes, votes, humans, facilitation]
    .flatMap((find) => find(content))
    .flatMap(([applies, path, message]): Finding | [] =>
      applies
        ? {
            severity: 'error',
            code: 'invalid-group',
            source: { file, path },
            message: `The server refuses this group: ${message}`,
          }
        : [],
    ),
);

function sizes({ members, maxRounds }: Group): Fault[] {
  return [
    [members.length > MOST_MEMBERS, ['members'], `it takes at most ${MOST_MEMBERS} members. Remove some.`],
    [maxRounds > MOST_ROUNDS, ['maxRounds'], `it takes at most ${MOST_ROUNDS} rounds. Lower the number.`],
  ];
}

function votes({ phases }: Group): Fault[] {
  return phases.flatMap(
    ({ type, turnOrder, contextScope = 'NONE', targetEachPeer, voteConfig: vote }, at): Fault[] => {
      const isOpen = turnOrder !== 'PARALLEL' || contextScope !== 'NONE' || targetEachPeer;
      const place = ['phases', at, 'voteConfig'];
      if (type !== 'VOTE') return [];
      return [
        [
          isOpen,
          ['phases', at, 'type'],
          'voters must not see each other. Use "turnOrder" PARALLEL and "contextScope" NONE, without "targetEachPeer".',
        ],
        [
          vote?.optionsSource === 'EXPLICIT' && vote.options.length < 2,
          [...place, 'optionsSource'],
          'a vote needs two options or more. List them in "options".',
        ],
        [
          vote?.tiePolicy === 'HUMAN_DECIDES',
          [...place, 'tiePolicy'],
          'a person cannot break a tie. Use MODERATOR_DECIDES or NO_DECISION.',
        ],
        [
          Object.values(vote?.weights ?? {}).some((weight) => weight < 0),
          [...place, 'weights'],
          'a weight is negative. Write 0 or more.',
        ],
      ];
    },
  );
}

function humans({ members, style, phases, humanMemberConfig }: Group): Fault[] {
  const excludesPeople =
    phases.length > 0
      ? phases.some(({ type, targetEachPeer }) => targetEachPeer || TASK_PHASES.includes(type))
      : style === 'TASK_FORCE' || style === 'PEER_REVIEW';
  const timeout = humanMemberConfig?.turnTimeout?.trim();
  const ofMembers = members.flatMap(({ memberType, agentId, displayName }, at): Fault[] => {
    const place = ['members', at, 'memberType'];
    if (memberType !== 'HUMAN') return [];
    return [
      [
        !agentId.trim() || !displayName?.trim(),
        place,
        'a person needs both "agentId", for the user id, and "displayName". Add them.',
      ],
      [
        excludesPeople,
        place,
        'a person cannot join a task force or a peer review. Choose another style, or remove the member.',
      ],
    ];
  });
  return [
    ...ofMembers,
    [
      timeout ? !isPositive(timeout) : false,
      ['humanMemberConfig', 'turnTimeout'],
      'this is no ISO 8601 duration above zero. Write it like "PT15M".',
    ],
  ];
}

function facilitation({ facilitator }: Group): Fault[] {
  if (!facilitator?.enabled) return [];
  const { agentId, allowedMoves: moves, checkAfter, escalateTo, maxMovesPerDiscussion } = facilitator;
  const actsInPhase = moves.includes('END_PHASE') || moves.includes('EXTEND_PHASE');
  return [
    [!agentId?.trim(), ['facilitator', 'enabled'], 'the facilitator names no agent. Add "agentId".'],
    [
      actsInPhase && checkAfter === 'EACH_PHASE',
      ['facilitator', 'allowedMoves'],
      'END_PHASE and EXTEND_PHASE act inside a phase. Set "checkAfter" to EACH_REPEAT.',
    ],
    [
      moves.includes('ESCALATE_HUMAN') && !escalateTo?.trim(),
      ['facilitator', 'allowedMoves'],
      'ESCALATE_HUMAN needs a person to ask. Add "escalateTo".',
    ],
    [
      maxMovesPerDiscussion > MOST_MOVES,
      ['facilitator', 'maxMovesPerDiscussion'],
      `it allows at most ${MOST_MOVES} moves. Lower the number.`,
    ],
  ];
}
