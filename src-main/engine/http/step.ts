import { inside } from '#shared/problems/source';
import type { DocumentCompiler, StepType } from '../compile/step-type';
import { templateData } from '../turn/template-data';
import type { Turn } from '../turn/turn';
import { callsIn, runCall } from './call';
import type { Call } from './request';

const ANY_ACTION = '*';

/** For each action, in file order, the calls that name it or `*`. */
type CallsByAction = ReadonlyMap<string | null, readonly Call[]>;

const documents: DocumentCompiler<'http', CallsByAction> = {
  kind: 'http',
  compile(content, file, refuse) {
    if (content.targetServerUrl === '') {
      const message = 'These calls have no "targetServerUrl". Add one, such as "https://api.example.com".';
      refuse(inside(file, 'targetServerUrl'), 'missing-base-url', message);
    }
    const calls = callsIn(content, file);
    const index = new Map(calls.flatMap(({ actions }) => actions.map((action) => [action, [] as Call[]])));
    for (const call of calls) {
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
    const outcome = await runCall(turn, call, action, shared);
    if (outcome?.succeeded) for (const [name, value] of outcome.result) shared.set(name, value);
  }
}
