// The course that a group's document asks for.
import type { Entry } from '#shared/discussions/discussion';
import type { Group } from '#shared/documents/group';
import { phase, type Phase } from '#shared/documents/group-phases';
import type { JsonPath } from '#shared/problems/source';

/** The phases that Botbench runs, and what the transcript calls their contributions. */
export const ENTRY_TYPES = {
  OPINION: 'OPINION',
  CRITIQUE: 'CRITIQUE',
  REVISION: 'REVISION',
  CHALLENGE: 'CHALLENGE',
  DEFENSE: 'DEFENSE',
  ARGUE: 'ARGUMENT',
  REBUTTAL: 'REBUTTAL',
  SYNTHESIS: 'SYNTHESIS',
} as const satisfies Partial<Record<NonNullable<Phase['type']>, Entry['type']>>;

export type PhaseType = keyof typeof ENTRY_TYPES;

export interface RunnablePhase extends Phase {
  readonly name: string;
  readonly type: PhaseType;
  readonly index: number;
}

export interface Obstacle {
  readonly path: JsonPath;
  readonly message: string;
}

const ALONE = { type: 'OPINION', turnOrder: 'PARALLEL', contextScope: 'NONE' } as const;
const OPINIONS = { ...ALONE, name: 'Initial Opinions' } as const;
const SYNTHESIS = { name: 'Synthesis', type: 'SYNTHESIS', participants: 'MODERATOR' } as const;

/** The names are the server's, since templates and clients see them. */
const STYLES: Partial<Record<Group['style'], (rounds: number) => Partial<Phase>[]>> = {
  ROUND_TABLE: (rounds) => [
    { ...OPINIONS, turnOrder: 'SEQUENTIAL' },
    ...(rounds > 1 ? [{ name: 'Discussion', type: 'OPINION', repeats: rounds - 1 } as const] : []),
    SYNTHESIS,
  ],
  PEER_REVIEW: () => [
    OPINIONS,
    { name: 'Peer Critique', type: 'CRITIQUE', targetEachPeer: true },
    { name: 'Revision', type: 'REVISION', turnOrder: 'PARALLEL' },
    SYNTHESIS,
  ],
  DEVIL_ADVOCATE: () => [
    OPINIONS,
    { name: "Devil's Challenge", type: 'CHALLENGE', participants: 'ROLE:DEVIL_ADVOCATE' },
    { name: 'Defense', type: 'DEFENSE' },
    SYNTHESIS,
  ],
  DELPHI: (rounds) => [
    { ...ALONE, name: 'Round 1 (Independent)' },
    ...Array.from({ length: rounds - 1 }, (_, at): Partial<Phase> => ({
      ...ALONE,
      name: `Round ${at + 2} (Anonymous)`,
      contextScope: 'ANONYMOUS',
    })),
    SYNTHESIS,
  ],
  DEBATE: () => [
    { name: 'Opening Arguments (Pro)', type: 'ARGUE', participants: 'ROLE:PRO' },
    { name: 'Opening Arguments (Con)', type: 'ARGUE', participants: 'ROLE:CON' },
    { name: 'Rebuttal (Pro)', type: 'REBUTTAL', participants: 'ROLE:PRO' },
    { name: 'Rebuttal (Con)', type: 'REBUTTAL', participants: 'ROLE:CON' },
    { ...SYNTHESIS, name: 'Judgment' },
  ],
};

/** Of a group without obstacles. */
export function phasesOf({ phases, style, maxRounds }: Group): RunnablePhase[] {
  const ofStyle = STYLES[style]?.(Math.max(maxRounds, 1)) ?? [];
  const all =
    phases.length > 0 ? phases : ofStyle.map((each) => phase.parse({ contextScope: 'FULL', ...each }));
  return all.flatMap(({ type, name, ...rest }, index) =>
    isRunnable(type) ? { ...rest, type, index, name: name || `Phase ${index + 1}` } : [],
  );
}

/** Why no discussion can be held here. */
export function obstaclesIn({ members, phases, style }: Group): Obstacle[] {
  const obstacles = phases.flatMap(({ type }, at): Obstacle | [] => {
    const fault = type ? `Only a server runs a ${type} phase.` : 'This phase has no type.';
    const message = `${fault} To try the group here, use one of ${Object.keys(ENTRY_TYPES).join(', ')}.`;
    return isRunnable(type) ? [] : { path: ['phases', at, 'type'], message };
  });
  if (phases.length === 0 && !STYLES[style]) {
    const fault = style === 'CUSTOM' ? 'CUSTOM brings no phases.' : `Only a server runs the style ${style}.`;
    const message = `${fault} To try the group here, add "phases" or use one of ${Object.keys(STYLES).join(', ')}.`;
    obstacles.push({ path: ['style'], message });
  }
  if (members.length === 0)
    obstacles.push({ path: ['members'], message: 'The group has no members. Add some.' });
  return obstacles;
}

/** Settings that are switched on, and that a discussion here goes without. */
export function omissionsIn({ facilitator, artifactConfig, taskListConfig, contextWindow }: Group): string[] {
  const omissions = [
    facilitator?.enabled && 'The facilitator',
    artifactConfig?.allowArtifactTools && 'Writing shared documents',
    taskListConfig?.allowAgentTaskCreation && 'Adding tasks',
    contextWindow?.enabled && contextWindow.summarizeOverflow && 'Summarising older contributions',
  ];
  return omissions.flatMap((what) => (what ? `${what} works only on a server, and is left out here.` : []));
}

function isRunnable(type: Phase['type']): type is PhaseType {
  return type !== undefined && type in ENTRY_TYPES;
}
