// Another agent takes a turn inside this one. It shares the world, so the parent's recording has all that it learns.
import {
  EMPTY_MEMORY,
  withoutDeferredRecords,
  withTurn,
  type Context,
  type DelegatedTurn,
  type Memory,
} from '#shared/conversation/memory';
import { textsOf } from '#shared/conversation/said';
import type { Stimulus } from '#shared/conversation/stimulus';
import type { Stop } from '#shared/conversation/stops';
import { Refusal } from '#shared/problems/refusal';
import { positiveOr } from '../../../http/request';
import type { Outcome } from '../../../turn/advance';
import { changeFact, factsOf, isVisibleTo, storeFact } from '../../../turn/facts';
import { TurnFailure } from '../../../turn/failure';
import type { Turn } from '../../../turn/turn';
import type { World } from '../../../world';
import type { Colleague } from './colleague';
import { teamOf, updateTeam } from './team';

export const DEPTH = 'delegationDepth';

export interface Errand {
  readonly message: string;
  /** Of an earlier errand, to go on with its conversation. */
  readonly conversationId?: string;
  readonly depth: number;
  readonly timeoutSeconds: number;
}

/** These make sense in the debugger without the other agent's steps and memory. */
const SHARED_STOPS: readonly Stop['kind'][] = ['model', 'tool', 'call', 'reply'];

/** Gives what the calling model reads. */
export async function converse(turn: Turn, colleague: Colleague, errand: Errand): Promise<string> {
  const { agentId, name } = colleague;
  const { turns } = teamOf(turn);
  // A random id would be in every result, and no mock or recording of the model could match that.
  const conversationId =
    errand.conversationId ?? `${name}-${new Set(turns.map((each) => each.conversationId)).size + 1}`;
  // A rename keeps the id, and a project without a lock file keeps only the name.
  const earlier = turns.filter(
    (each) => each.conversationId === conversationId && (each.agentId === agentId || each.name === name),
  );
  if (errand.conversationId !== undefined && earlier.length === 0)
    throw new TurnFailure(
      `There is no conversation "${conversationId}" with this agent. Leave it out to start one.`,
    );

  const context: Context = new Map([[DEPTH, { type: 'string', value: String(errand.depth) }]]);
  const startedAt = turn.world.waited();
  const outcomes: Outcome[] = [];
  let memory = memoryAfter(earlier);
  if (earlier.length === 0) {
    outcomes.push(await takeTurn(turn, colleague, conversationId, memory, { kind: 'start', context }));
    memory = outcomes[0]?.memory ?? memory;
  }
  if (memory.state === 'ENDED')
    throw new TurnFailure(`The conversation ${conversationId} has ended. Start another.`);
  const isWaiting = memory.state === 'AWAITING_HUMAN';
  if (!isWaiting && !outcomes[0]?.failure)
    outcomes.push(
      await takeTurn(turn, colleague, conversationId, memory, {
        kind: 'say',
        input: errand.message,
        context,
      }),
    );

  const { failure, memory: after = memory } = outcomes.at(-1) ?? {};
  const reply = textsOf(after.history?.turn.fields.output ?? []);
  const trace = { steps: outcomes.flatMap((outcome) => outcome.trace.steps) };
  const source = { file: colleague.bot.file, path: [] };
  turn.note({ kind: 'llm-agent-run', source, input: errand.message, reply, trace, failure });

  if (turn.world.waited() - startedAt > errand.timeoutSeconds * 1000)
    throw new TurnFailure(`The agent took longer than ${errand.timeoutSeconds} seconds.`);
  if (after.state === 'AWAITING_HUMAN')
    return `PAUSED_FOR_APPROVAL: the conversation ${conversationId} waits for a reviewer, and cannot go on here.`;
  if (failure && reply === '')
    throw new TurnFailure(`The agent failed in the conversation ${conversationId}.`);
  return `Reply in conversation ${conversationId}:\n${reply || '(none)'}`;
}

async function takeTurn(
  turn: Turn,
  { bot, agentId, agentVersion, name, advance }: Colleague,
  conversationId: string,
  before: Memory,
  stimulus: Stimulus,
): Promise<Outcome> {
  const { atStop, exhaustive, participants } = turn;
  const outcome = await advance(bot, before, stimulus, {
    participants: { ...participants, conversationId, agentId, agentVersion },
    world: worldFor(turn, agentId),
    exhaustive,
    atStop: atStop && ((stop) => SHARED_STOPS.includes(stop.kind) && atStop(stop, turn)),
  }).catch((error: unknown) => {
    throw error instanceof Refusal ? new TurnFailure(error.message) : error;
  });
  const { state, properties, unsaved, history } = outcome.memory;
  if (history)
    updateTeam(turn, {
      turns: [
        {
          conversationId,
          agentId,
          name,
          state,
          properties,
          unsaved,
          turn: withoutDeferredRecords(history.turn),
        },
      ],
    });
  return outcome;
}

/** The same user, whose memory the other agent reads and writes under its own name. Nobody watches it type. */
function worldFor(turn: Turn, agentId: string): World {
  return {
    ...turn.world,
    watchReply: undefined,
    facts: () => factsOf(turn),
    changeFact: (change) => changeFact(turn, change),
    recall: ({ groupId, limit }) =>
      factsOf(turn)
        .filter((fact) => isVisibleTo(fact, agentId, groupId))
        .slice(0, positiveOr(limit, Infinity)),
    remember: (entry) => storeFact(turn, { ...entry, agentId, category: 'fact', groupIds: [] }),
  };
}

function memoryAfter(turns: readonly DelegatedTurn[]): Memory {
  return turns.reduce<Memory>(
    ({ history }, { state, properties, unsaved, turn }) => ({
      state,
      properties,
      unsaved,
      history: withTurn(history, turn),
      undone: undefined,
    }),
    EMPTY_MEMORY,
  );
}
