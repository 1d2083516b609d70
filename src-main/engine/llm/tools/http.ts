// The agent's HTTP calls as tools.
import type { ToolOffer } from '#shared/conversation/model';
import { inside } from '#shared/problems/source';
import { readValue } from '#shared/values/read-json';
import { isList, isMap, type ValueMap } from '#shared/values/value';
import { writeJson } from '#shared/values/write-json';
import type { Bot } from '../../compile/bot';
import { documentsOfSteps } from '../../compile/step-documents';
import { callsIn, runCall, type CallOutcome } from '../../http/call';
import type { Call } from '../../http/request';
import { withoutNullEntries } from '../../templates/members/namespaces';
import { renderTemplate } from '../../templates/render';
import { TurnFailure } from '../../turn/failure';
import { templateData } from '../../turn/template-data';
import type { Turn } from '../../turn/turn';
import type { TaskRun } from '../task';
import type { ToolSource } from './tool';

const RESERVED_NAMES = new Set(
  'context properties memory snippets vars userInfo conversationInfo conversationLog'.split(' '),
);

/** The server looks for this type alone, and so misses steps of its other name, `ai.labs.apicalls`. */
export function offeredCalls(bot: Bot): Call[] {
  return documentsOfSteps(bot, 'ai.labs.httpcalls', 'http').flatMap(({ file, content }) =>
    callsIn(content, { file, path: [] }),
  );
}

export const httpTools: ToolSource = (run) => {
  if (!run.task.enableHttpCallTools) return [];
  return offeredCalls(run.turn.bot).flatMap((call) => {
    const { name, description = `Execute ${name}`, source } = call;
    if (!name?.trim()) return [];
    const tool = { name, description, parameters: schemaOf(call), source, endpoint: endpointOf(call) };
    return { ...tool, kind: 'http', run: (input) => runAsTool(run, call, input) };
  });
};

export function resultText(outcome: CallOutcome | undefined): string {
  return writeJson(withoutNullEntries(outcome?.result ?? new Map()));
}

async function runAsTool({ turn, action }: TaskRun, call: Call, input: ValueMap): Promise<string> {
  const data = templateData(turn);
  for (const [name, value] of input) if (!RESERVED_NAMES.has(name)) data.set(name, value);
  requireJsonBody(call, data);
  requireOtherTarget(turn, call, data, input);
  return resultText(await runCall(turn, call, action, data));
}

/** Where one argument is the whole of a JSON body, the server sends nothing unless it is JSON in a string. */
function requireJsonBody({ request }: Call, data: ValueMap): void {
  const name = /^\{([A-Za-z_]\w*)\}$/.exec(request?.body.trim() ?? '')?.[1];
  if (!name || !/[/+]json\s*(;|$)/i.test(request?.contentType ?? '')) return;
  const body = data.get(name);
  const isBroken = typeof body === 'string' && body.trim() !== '' && readValue(body).fault !== undefined;
  if (isBroken || isMap(body) || isList(body))
    throw new TurnFailure(`Nothing was sent. "${name}" must be a string that holds one valid JSON document.`);
}

/** The server keeps a model from calling into its own conversation, and takes any path with that id for such a call. */
function requireOtherTarget(turn: Turn, call: Call, data: ValueMap, input: ValueMap): void {
  const id = turn.participants.conversationId;
  const path = call.request?.path ?? '';
  if (!path.includes('conversationId') && !writeJson(input).includes(id)) return;
  const rendered = renderTemplate(turn, path, inside(call.source, 'request', 'path'), data);
  if (rendered.ok && rendered.text.includes(id))
    throw new TurnFailure('Nothing was sent. The path of a tool may not hold the id of this conversation.');
}

function schemaOf({ parameters = {} }: Call): ToolOffer['parameters'] {
  const properties = Object.entries(parameters).map(
    ([name, meaning]) => [name, { type: 'string', description: meaning ?? name }] as const,
  );
  return { type: 'object', properties: Object.fromEntries(properties), required: Object.keys(parameters) };
}

/** The path as it is written, templates included. */
function endpointOf({ request }: Call): string | undefined {
  if (!request) return undefined;
  const written = request.path.trim();
  // The server cuts the host off only if the whole is a valid address, which a template is not.
  const isAbsolute = /^https?:\/\//i.test(written);
  if (isAbsolute && /[{}\s]/.test(written)) return `${request.method.toLowerCase()}:${written}`;
  const path = isAbsolute ? written.replace(/^\w+:\/\/[^/?#]*|[?#].*$/g, '') : written;
  return `${request.method.toLowerCase()}:${path.startsWith('/') ? '' : '/'}${path}`;
}
