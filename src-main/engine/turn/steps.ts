import { RESERVED_ACTIONS } from '#shared/conversation/actions';
import type { ConversationState, TurnFields } from '#shared/conversation/memory';
import { messageOf } from '#shared/problems/refusal';
import type { Source } from '#shared/problems/source';
import type { Failure } from '#shared/trace/trace';
import type { Bot, Step } from '../compile/bot';
import type { RunStep } from '../compile/step-type';
import { Interruption, TurnFailure } from './failure';
import type { Turn } from './turn';

/** Why a turn did not get to its last step. */
export interface Halt {
  readonly state: Exclude<ConversationState, 'READY'>;
  readonly failure?: Failure;
  readonly resumeAt?: number;
}

export async function runSteps(bot: Bot, turn: Turn, from: number): Promise<Halt | undefined> {
  for (const [position, step] of bot.steps.entries()) {
    if (position < from) continue;
    const actionsBefore = turn.actions;
    const fieldsBefore = bot.agent.memoryPolicy?.strictWriteDiscipline?.enabled && { ...turn.current.fields };

    const ended = turn.watchStep?.(step);
    const failure = await attempt(turn, step.type.name, step.source, turn.atStop ? stopping(step) : step.run);
    ended?.(turn.current, failure);
    if (failure) {
      if (fieldsBefore) markFailedStep(turn, step, fieldsBefore, actionsBefore);
      return { state: 'ERROR', failure };
    }
    // Counted in the whole bot, of which a rerun runs only a part.
    if (turn.tools.pause) return { state: 'AWAITING_HUMAN', resumeAt: turn.bot.steps.indexOf(step) };
    if (turn.actions.includes(RESERVED_ACTIONS.stop)) return { state: 'ENDED' };
    if (turn.actions.includes(RESERVED_ACTIONS.pause))
      return { state: 'AWAITING_HUMAN', resumeAt: position + 1 };
  }
  return undefined;
}

function stopping({ type, source, run }: Step): RunStep {
  return (turn) => {
    turn.atStop?.({ kind: 'step', name: type.name, source }, turn);
    return run(turn);
  };
}

const SPEAKING_STEPS = ['llm', 'output', 'templating'];

/** What a rerun runs: each workflow from its first step that says something. */
export function speakingPart(bot: Bot): Bot {
  let speaking: string | undefined;
  const steps = bot.steps.filter(({ type, source }) => {
    if (speaking !== source.file) speaking = SPEAKING_STEPS.includes(type.name) ? source.file : undefined;
    return speaking !== undefined;
  });
  return { ...bot, steps };
}

/** Runs work as one step of the trace. Gives the failure, if it fails. */
export async function attempt(
  turn: Turn,
  type: string,
  source: Source,
  run: RunStep,
): Promise<Failure | undefined> {
  turn.tracer.begin(type, source);
  try {
    await run(turn);
    return undefined;
  } catch (error) {
    if (error instanceof Interruption) throw error;
    const failure =
      error instanceof TurnFailure
        ? { message: error.message, source: error.source ?? source }
        : { message: `Botbench could not run this step: ${messageOf(error)}`, source };
    turn.note({ kind: 'note', level: 'error', ...failure });
    return failure;
  } finally {
    turn.tracer.end();
  }
}

/** Under strict write discipline, a failed step shows nothing new and leaves an action to react to. */
function markFailedStep(
  turn: Turn,
  step: Step,
  fieldsBefore: TurnFields,
  actionsBefore: readonly string[],
): void {
  for (const key of Object.keys(turn.current.fields) as (keyof TurnFields)[]) {
    if (!(key in fieldsBefore)) turn.removeField(key);
  }
  turn.setActions([...actionsBefore, `task_failed_${step.type.ids[0]}`]);
}
