import type { Retry } from '#shared/documents/calls';
import { LIMITS } from '#shared/limits';
import { inside } from '#shared/problems/source';
import { NoReply, type Respondent } from './call-model';
import type { TaskRun } from './task';

export const PASSING_FAULT =
  /timeout|rate limit|too many requests|connection refused|connection reset|service unavailable|bad gateway/i;

/** The task's own retries, on top of those of the client library. */
export async function withRetries<T>(
  { turn, task }: TaskRun,
  { deadline }: Respondent,
  work: () => Promise<T>,
): Promise<T> {
  const source = inside(task.source, 'retry');
  const attempts = Math.min(task.retry.maxAttempts, LIMITS.attemptsPerCall);
  if (attempts < 1) {
    const message = `"maxAttempts" is ${attempts}, so the model is never asked. It counts the first attempt: write 1 or more.`;
    throw new NoReply({ cause: 'setup', message }, inside(source, 'maxAttempts'));
  }

  for (let attempt = 1; ; attempt++) {
    try {
      return await work();
    } catch (error) {
      if (!(error instanceof NoReply) || attempt === attempts || !mayPass(error)) throw error;
      const timeLeft = deadline === undefined ? Infinity : deadline - turn.world.waited();
      const delayMs = Math.max(Math.min(delayAfter(attempt, task.retry), timeLeft), 0);
      const reason = error.message;
      turn.note({ kind: 'llm-retry', source, attempt: attempt + 1, delayMs, reason, dropsJson: false });
      await turn.world.sleep(delayMs);
    }
  }
}

/** The server goes by the wording of an error, not by its status. */
function mayPass({ failure: { cause, body = '' }, isLate }: NoReply): boolean {
  if (isLate) return false;
  return cause === 'timeout' || cause === 'unreachable' || (cause === 'status' && PASSING_FAULT.test(body));
}

/** The first wait is not capped. */
export function delayAfter(
  attempt: number,
  { backoffDelayMs, backoffMultiplier, maxBackoffDelayMs }: Retry,
): number {
  if (attempt === 1) return backoffDelayMs;
  return Math.min(Math.trunc(backoffDelayMs * backoffMultiplier ** (attempt - 1)), maxBackoffDelayMs);
}
