import type { HttpReply } from '#shared/conversation/http';
import type { Content } from '#shared/documents/kinds';
import { inside, type Source } from '#shared/problems/source';
import type { LazyMap } from '#shared/values/lazy-map';
import type { ValueMap } from '#shared/values/value';
import { TurnFailure } from '../turn/failure';
import type { Turn } from '../turn/turn';
import { fireAndForget } from './detached';
import { runPostResponse, runPreRequest } from './instructions';
import { sendAndFollow } from './redirects';
import { refreshRoot } from './render';
import { isSuccess, remember, saveReply } from './reply';
import { draftRequest, toHttpCall, type Call } from './request';
import { requestRecord } from './request-record';
import { delayBefore, shouldRetry } from './retry';

export interface CallOutcome {
  readonly succeeded: boolean;
  /** `httpCode`, and `body` and `headers` as far as there are any. */
  readonly result: ValueMap;
}

export function callsIn({ targetServerUrl: baseUrl, httpCalls }: Content<'http'>, file: Source): Call[] {
  return httpCalls.map((call, position) => ({
    ...call,
    baseUrl,
    source: inside(file, 'httpCalls', position),
  }));
}

/** Runs a call with its instructions and retries. A call that is not waited for has no outcome. */
export async function runCall(
  turn: Turn,
  call: Call,
  action: string,
  shared: LazyMap,
): Promise<CallOutcome | undefined> {
  turn.note({ kind: 'http-call', source: call.source, name: call.name, action });
  if (turn.atStop?.({ kind: 'call', name: call.name ?? '', source: call.source }, turn))
    followEdits(turn, shared);
  const data = runPreRequest(turn, call.preRequest, inside(call.source, 'preRequest'), shared);
  if (call.fireAndForget) {
    fireAndForget(turn, call, data);
    return undefined;
  }
  const outcome = await runAwaited(turn, call, data);
  if (data !== shared) refreshRoot(turn, shared, 'memory');
  return outcome;
}

async function runAwaited(turn: Turn, call: Call, data: LazyMap): Promise<CallOutcome> {
  for (let attempt = 1; ; attempt++) {
    const reply = await runAttempt(turn, call, attempt, data);
    const result = saveReply(turn, call, reply, data);
    if (shouldRetry(turn, call, attempt, reply, data)) continue;
    runPostResponse(turn, call.postResponse, inside(call.source, 'postResponse'), data, reply.status);
    return { succeeded: isSuccess(reply), result };
  }
}

async function runAttempt(turn: Turn, call: Call, attempt: number, data: LazyMap): Promise<HttpReply> {
  const draft = draftRequest(turn, call, data);
  remember(turn, `${call.name ?? 'null'}Request`, requestRecord(draft, call), data);

  const delayMs = delayBefore(call, attempt);
  if (delayMs > 0) await turn.world.sleep(delayMs);
  const journey = await sendAndFollow(turn.world, toHttpCall(draft, call));
  turn.note({ kind: 'http-attempt', source: call.source, attempt, delayMs, ...journey });
  if (turn.atStop?.({ kind: 'reply', name: call.name ?? '', source: call.source, exchange: journey }, turn))
    followEdits(turn, data);

  if (journey.outcome.kind === 'failure') throw new TurnFailure(journey.outcome.message, call.source);
  return journey.outcome;
}

/** Lets data that was gathered earlier show what the debugger has changed since. */
export function followEdits(turn: Turn, data: LazyMap): void {
  for (const root of ['properties', 'memory', 'context'] as const) refreshRoot(turn, data, root);
}
