import { inside } from '#shared/problems/source';
import { runCall } from '../../http/call';
import { TurnFailure } from '../../turn/failure';
import type { TaskRun } from '../task';
import { offeredCalls, resultText } from '../tools/http';

/** Runs the call that `httpCallRag` names. Undefined if there is nothing to add to the prompt. */
export async function lookUp({ turn, task, action, data }: TaskRun): Promise<string | undefined> {
  const { httpCallRag: name, maxRagContextChars: limit } = task;
  const input = name ? (turn.record('input:normalized') ?? turn.record('input:initial')) : undefined;
  if (input === undefined) return undefined;
  const addNothing = (reason: string): undefined =>
    void turn.warn(inside(task.source, 'httpCallRag'), `Nothing was looked up. ${reason}`);

  const call = offeredCalls(turn.bot).find((each) => each.name === name);
  if (!call) return addNothing(`No step of the type ai.labs.httpcalls has a call named "${name}".`);
  try {
    const outcome = await runCall(turn, call, action, data.set('userInput', input));
    if (outcome && !outcome.succeeded) return addNothing(`"${name}" was answered with an error.`);
    const text = resultText(outcome);
    return limit > 0 && text.length > limit ? `${text.slice(0, limit)}\n[Cut at ${limit} characters.]` : text;
  } catch (error) {
    if (!(error instanceof TurnFailure)) throw error;
    return addNothing(error.message);
  }
}
