import type { HttpReply } from '#shared/conversation/http';
import type { RetryInstruction } from '#shared/documents/http';
import { LIMITS } from '#shared/limits';
import { inside, type Source } from '#shared/problems/source';
import type { HttpRetryEvent } from '#shared/trace/http';
import type { ValueMap } from '#shared/values/value';
import { matchesValue } from '../paths/match';
import { readPath } from '../paths/path';
import { TurnFailure } from '../turn/failure';
import type { Turn } from '../turn/turn';
import { positiveOr, type Call } from './request';

const LONGEST_BACKOFF_MS = 30_000;

/** How long to wait before an attempt. Attempts count from 1. */
export function delayBefore({ preRequest, postResponse }: Call, attempt: number): number {
  const retry = postResponse?.retryApiCallInstruction;
  if (attempt === 1 || !retry || retry.exponentialBackoffDelayInMillis <= 0) {
    return positiveOr(preRequest?.delayBeforeExecutingInMillis, 0);
  }
  return Math.min(
    retry.exponentialBackoffDelayInMillis * 2 ** (attempt - 2),
    positiveOr(retry.maxBackoffDelayInMillis, LONGEST_BACKOFF_MS),
    LONGEST_BACKOFF_MS,
  );
}

export function shouldRetry(
  turn: Turn,
  call: Call,
  attempt: number,
  reply: HttpReply,
  data: ValueMap,
): boolean {
  const retry = call.postResponse?.retryApiCallInstruction;
  const source = inside(call.source, 'postResponse', 'retryApiCallInstruction');
  const demand = retry && findDemand(retry, source, reply, data);
  if (!demand) return false;

  const exhausted = attempt > retry.maxRetries;
  turn.note({ kind: 'http-retry', ...demand, exhausted });
  if (!exhausted && attempt >= LIMITS.attemptsPerCall) {
    const message = `This call was tried ${LIMITS.attemptsPerCall} times, which is the limit. Lower "maxRetries".`;
    throw new TurnFailure(message, inside(source, 'maxRetries'));
  }
  return !exhausted;
}

function findDemand(
  { retryOnHttpCodes, responseValuePathMatchers }: RetryInstruction,
  source: Source,
  { status, body }: HttpReply,
  data: ValueMap,
): Pick<HttpRetryEvent, 'source' | 'reason'> | undefined {
  if (retryOnHttpCodes.includes(status)) {
    return { source: inside(source, 'retryOnHttpCodes'), reason: { by: 'status', status } };
  }
  if (body === '') return undefined;
  for (const [position, matcher] of responseValuePathMatchers.entries()) {
    const { valuePath: path, equals, contains } = matcher;
    const found = readPath(path, data);
    const matched = matchesValue(found, matcher);
    if (matched === matcher.trueIfNoMatch) continue;
    return {
      source: inside(source, 'responseValuePathMatchers', position),
      reason: { by: 'value', path, found, equals, contains, matched },
    };
  }
  return undefined;
}
