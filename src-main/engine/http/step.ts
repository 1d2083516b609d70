import type { HttpReply } from '#shared/conversation/http';
import { inside } from '#shared/problems/source';
import type { LazyMap } from '#shared/values/lazy-map';
import type { ValueMap } from '#shared/values/value';
import type { DocumentCompiler, StepType } from '../compile/step-type';
import { TurnFailure } from '../turn/failure';
import { templateData } from '../turn/template-data';
import type { Turn } from '../turn/turn';
import { fireAndForget } from './detached';
import { runPostResponse, runPreRequest } from './instructions';
import { sendAndFollow } from './redirects';
import { refreshRoot } from './render';
import { remember, saveReply } from './reply';
import { draftRequest, toHttpCall, type Call } from './request';
import { requestRecord } from './request-record';
import { delayBefore, shouldRetry } from './retry';

const ANY_ACTION = '*';

/** For each action, in file order, the calls that name it or `*`. */
type CallsByAction = ReadonlyMap<string | null, readonly Call[]>;

const documents: DocumentCompiler<'http', CallsByAction> = {
  kind: 'http',
  compile({ targetServerUrl: baseUrl, httpCalls }, file, refuse) {
    if (baseUrl === '') {
      const message = 'These calls have no "targetServerUrl". Add one, such as "https://api.example.com".';
      refuse(inside(file, 'targetServerUrl'), 'missing-base-url', message);
    }
    const index = new Map(
      httpCalls.flatMap(({ actions }) => actions.map((action) => [action, [] as Call[]])),
    );
    for (const [position, definition] of httpCalls.entries()) {
      const call = { ...definition, baseUrl, source: inside(file, 'httpCalls', position) };
      for (const action of call.actions.includes(ANY_ACTION) ? index.keys() : call.actions) {
        index.get(action)?.push(call);
      }
    }
    return index;
  },
};

export const httpStep: StepType = {
  name: 'http',
  ids: ['ai.labs.httpcalls', 'ai.labs.apicalls'],
  documents,
  compile(step, source, compilation) {
    const calls = compilation.load(documents, step.config.uri, inside(source, 'config', 'uri'));
    if (!calls) return undefined;
    return (turn) => {
      const due = dueCalls(calls, turn.actions);
      return due.size > 0 ? runCalls(turn, due) : undefined;
    };
  },
};

/** Each call once, with the first action that asks for it. */
function dueCalls(calls: CallsByAction, actions: readonly string[]): ReadonlyMap<Call, string> {
  const due = new Map<Call, string>();
  for (const action of actions) {
    for (const call of calls.get(action) ?? calls.get(ANY_ACTION) ?? []) {
      if (!due.has(call)) due.set(call, action);
    }
  }
  return due;
}

async function runCalls(turn: Turn, due: ReadonlyMap<Call, string>): Promise<void> {
  // The calls of one step share their data, which is how a later one sees a reply by its bare name.
  const shared = templateData(turn);
  for (const [call, action] of due) {
    turn.note({ kind: 'http-call', source: call.source, name: call.name, action });
    if (turn.atStop?.({ kind: 'call', name: call.name ?? '', source: call.source }, turn))
      followEdits(turn, shared);
    const data = runPreRequest(turn, call.preRequest, inside(call.source, 'preRequest'), shared);
    if (call.fireAndForget) {
      fireAndForget(turn, call, data);
    } else {
      const passedOn = await runAwaited(turn, call, data);
      if (data !== shared) refreshRoot(turn, shared, 'memory');
      for (const [name, value] of passedOn) shared.set(name, value);
    }
  }
}

/** Gives the names that later calls get. */
async function runAwaited(turn: Turn, call: Call, data: LazyMap): Promise<ValueMap> {
  for (let attempt = 1; ; attempt++) {
    const reply = await runAttempt(turn, call, attempt, data);
    const passedOn = saveReply(turn, call, reply, data);
    if (shouldRetry(turn, call, attempt, reply, data)) continue;
    runPostResponse(turn, call.postResponse, inside(call.source, 'postResponse'), data, reply.status);
    return passedOn;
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
function followEdits(turn: Turn, data: LazyMap): void {
  for (const root of ['properties', 'memory', 'context'] as const) refreshRoot(turn, data, root);
}
