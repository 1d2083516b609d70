// The tools over HTTP. The network layer and `serve` both come here, so a bot hears the same from either.
import type { HttpHeaders, HttpReply } from '#shared/conversation/http';
import { messageOf, Refusal, type RefusalReason } from '#shared/problems/refusal';
import { endpointOf } from './address';
import { answerMcp, listingOf, toolCalledBy, type Answer, type ToolHost } from './mcp';
import { findTool, Untrusted, type Arguments } from './tool';

export interface ToolRequest {
  readonly method: string;
  readonly url: URL;
  readonly body?: string;
}

const STATUS: Partial<Record<RefusalReason, number>> = { invalid: 400, missing: 404 };
const MOST_PRINTED = { lines: 20, length: 500 };

export function toolNamedBy({ url, body }: ToolRequest): string | undefined {
  const endpoint = endpointOf(url);
  return endpoint === 'mcp' ? toolCalledBy(parsed(body)) : endpoint;
}

/** Never rejects. `printed` is asked afterwards. */
export async function answerHttp(
  request: ToolRequest,
  host: ToolHost,
  printed: () => string,
): Promise<HttpReply> {
  const { status, body } = await route(request, host).catch((error: unknown) => ({
    status: error instanceof Untrusted ? 403 : (error instanceof Refusal && STATUS[error.reason]) || 500,
    body: { message: messageOf(error) },
  }));
  const isText = typeof body === 'string';
  const type = isText ? 'text/plain; charset=utf-8' : 'application/json';
  const headers: HttpHeaders = [
    ...(body === undefined ? [] : [['Content-Type', type] as const]),
    ...(status === 405 ? [['Allow', 'POST'] as const] : []),
    ...asHeaders(printed()),
  ];
  return { kind: 'reply', status, headers, body: isText ? body : (JSON.stringify(body) ?? '') };
}

async function route({ method, url, body }: ToolRequest, host: ToolHost): Promise<Answer> {
  const endpoint = endpointOf(url) ?? '';
  if (endpoint === '') return { status: 200, body: { tools: host.tools.map(listingOf) } };
  if (endpoint === 'mcp')
    return method === 'POST' ? answerMcp(parsed(body), host) : wrongMethod('MCP takes POST here.');

  const { name, isReadOnly } = findTool(host.tools, endpoint);
  // Any web page can make a browser send a GET.
  if (method !== 'POST' && !(method === 'GET' && isReadOnly))
    return wrongMethod(`Call ${name} with POST. GET is for tools that export "readOnly".`);
  const input = { ...Object.fromEntries(url.searchParams), ...argumentsIn(body) };
  return { status: 200, body: await host.call(name, input) };
}

function wrongMethod(message: string): Answer {
  return { status: 405, body: { message } };
}

function argumentsIn(body = ''): Arguments {
  const data = body.trim() === '' ? {} : parsed(body);
  if (typeof data === 'object' && data && !Array.isArray(data)) return data as Arguments;
  throw new Refusal('invalid', 'The body is no JSON object. Mend it, or send the arguments in the query.');
}

function parsed(body = ''): unknown {
  try {
    return JSON.parse(body);
  } catch {
    return undefined;
  }
}

/** For the request log to show. A line is kept whole or not at all, since half a secret would not be concealed. */
function asHeaders(printed: string): HttpHeaders {
  return printed
    .split(/\r?\n/)
    .slice(0, -1)
    .slice(0, MOST_PRINTED.lines)
    .map((line) =>
      line.replace(/[^ -~]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`),
    )
    .map((line) => ['X-Console', line.length > MOST_PRINTED.length ? '[a line too long to show]' : line]);
}
