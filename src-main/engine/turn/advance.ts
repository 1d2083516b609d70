import { RESERVED_ACTIONS } from '#shared/conversation/actions';
import { withTurn, type ConversationState, type Memory, type TurnMemory } from '#shared/conversation/memory';
import type { Stimulus } from '#shared/conversation/stimulus';
import { Refusal } from '#shared/problems/refusal';
import type { Failure, Trace } from '#shared/trace/trace';
import { isMap } from '#shared/values/value';
import type { Bot } from '../compile/bot';
import { withOtherUser, withProperty } from './edits';
import { takeInput, takeRerun } from './input';
import { faultOfReview, takeReview } from './review';
import { closeScopes, recallUser } from './scopes';
import { attempt, runSteps, speakingPart, type Halt } from './steps';
import { Turn, type TurnSetting } from './turn';

export interface Outcome {
  readonly memory: Memory;
  readonly trace: Trace;
  readonly failure?: Failure;
}

/** The engine: a bot, its memory and something that happens give the next memory, and the reasons for it. */
export async function advance(
  bot: Bot,
  memory: Memory,
  stimulus: Stimulus,
  surroundings: TurnSetting,
): Promise<Outcome> {
  const refusal = refusalOf(memory, stimulus);
  if (refusal) throw refusal;
  const setting = Object.assign({}, surroundings, { bot });
  const agentSource = { file: bot.file, path: [] };

  switch (stimulus.kind) {
    case 'start':
    case 'say': {
      const turn = new Turn(memory, setting);
      const failure = await attempt(turn, 'input', agentSource, () => {
        if (stimulus.kind === 'start') {
          turn.setActions([RESERVED_ACTIONS.start]);
          recallUser(turn, bot, stimulus.context);
        }
        takeInput(turn, stimulus.kind === 'say' ? stimulus.input : '', stimulus.context);
      });
      return finish(bot, memory, turn, failure ? { state: 'ERROR', failure } : await runSteps(bot, turn, 0));
    }
    case 'resume': {
      const turn = reopen(memory, setting);
      await attempt(turn, 'input', agentSource, () => takeReview(turn, stimulus, memory.history?.turn));
      // A model hears of a rejection, and still answers.
      const goesOn = stimulus.verdict === 'APPROVED' || turn.resumption !== undefined;
      return finish(bot, memory, turn, goesOn ? await runSteps(bot, turn, memory.resumeAt ?? 0) : undefined);
    }
    case 'rerun': {
      const turn = reopen(memory, setting);
      const failure = await attempt(turn, 'input', agentSource, () => takeRerun(turn, stimulus.context));
      const halt = failure
        ? { state: 'ERROR' as const, failure }
        : await runSteps(speakingPart(bot), turn, 0);
      return finish(bot, memory, turn, halt);
    }
    case 'undo':
      return untraced({ ...memory, ...moveTurn(memory, 'history', 'undone') });
    case 'redo':
      return untraced({ ...memory, ...moveTurn(memory, 'undone', 'history') });
    case 'set-state':
      return untraced({ ...memory, state: stimulus.state, resumeAt: undefined });
    case 'set-property':
      return untraced(withProperty(bot, memory, stimulus.name, stimulus.property, setting.world));
    case 'set-user':
      return untraced(withOtherUser(bot, memory, setting.world));
    case 'set-context':
      return untraced(memory);
  }
}

function reopen(memory: Memory, setting: TurnSetting): Turn {
  return new Turn({ ...memory, history: memory.history?.earlier }, setting, memory.history?.turn);
}

/** Why the server would not take this now, if it would not. */
function refusalOf({ state, history, undone }: Memory, stimulus: Stimulus): Refusal | undefined {
  const { kind } = stimulus;
  const conflict = (message: string): Refusal => new Refusal('conflict', message);
  if (kind.startsWith('set-')) return undefined;
  if (state === 'AWAITING_HUMAN') {
    if (kind !== 'resume') return conflict('The conversation is paused. Approve or reject it first.');
    const fault = faultOfReview(stimulus, history?.turn.tools?.pause);
    return fault === undefined ? undefined : new Refusal('invalid', fault);
  }
  if (kind === 'resume') return conflict('The conversation is not paused, so there is nothing to decide.');
  if (kind === 'undo' && !history?.earlier) return conflict('There is no turn to undo.');
  if (kind === 'redo' && !undone) return conflict('There is no turn to redo.');
  if ((kind === 'say' || kind === 'rerun') && state === 'ENDED') {
    return new Refusal('ended', 'The conversation has ended. Start a new one.');
  }
  return undefined;
}

async function finish(bot: Bot, before: Memory, turn: Turn, halt: Halt | undefined): Promise<Outcome> {
  const isComplete = !halt || halt.state === 'ENDED';
  if (isComplete) await attempt(turn, 'finish', { file: bot.file, path: [] }, () => closeScopes(turn, bot));

  const state: ConversationState = turn.actions.includes(RESERVED_ACTIONS.end)
    ? 'ENDED'
    : (halt?.state ?? 'READY');
  const memory: Memory = {
    state,
    history: withTurn(turn.history, seal(turn.current)),
    undone: before.undone,
    properties: turn.properties,
    unsaved: isComplete ? [] : turn.unsaved,
    resumeAt: state === 'AWAITING_HUMAN' ? halt?.resumeAt : undefined,
  };
  return { memory, trace: turn.tracer.trace, failure: halt?.failure };
}

/** The server stores a turn and reads it back, so saved headers ignore case in their own turn only. */
function seal(turn: TurnMemory): TurnMemory {
  const { httpCalls } = turn.fields;
  if (!httpCalls) return turn;
  const plain = [...httpCalls].map(
    ([name, saved]) => [name, isMap(saved) && saved.constructor !== Map ? new Map(saved) : saved] as const,
  );
  return { ...turn, fields: { ...turn.fields, httpCalls: new Map(plain) } };
}

type Stack = 'history' | 'undone';

function moveTurn(memory: Memory, from: Stack, to: Stack): Partial<Memory> {
  const top = memory[from];
  return top ? { [from]: top.earlier, [to]: withTurn(memory[to], top.turn) } : {};
}

function untraced(memory: Memory): Outcome {
  return { memory, trace: { steps: [] } };
}
