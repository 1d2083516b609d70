// MCP over Streamable HTTP. The SDK's client keeps timers and streams of its own, which no replay could repeat.
import type { z } from 'zod';
import type { HttpFailure, HttpReply, HttpRequest } from '#shared/conversation/http';
import { isRecord } from '#shared/documents/fields';
import type { McpCalls } from '#shared/documents/mcp';
import { LIMITS } from '#shared/limits';
import { inside, type Source } from '#shared/problems/source';
import { printValue } from '#shared/values/print';
import { toValue } from '#shared/values/value';
import { writeJson } from '#shared/values/write-json';
import { headerValue } from '../http/headers';
import { resolveReferences } from '../http/references';
import { positiveOr } from '../http/request';
import { realText, secretsIn, shownText } from '../http/secrets';
import { keep, ownText } from '../llm/tools/record';
import { TurnFailure } from '../turn/failure';
import type { Turn } from '../turn/turn';
import { ACCEPTED_TYPES, greeting, PROTOCOL_VERSION, responseIn } from './protocol';

export interface McpServer extends McpCalls {
  readonly source: Source;
}

export interface McpRequest {
  readonly method: string;
  readonly params?: Readonly<Record<string, unknown>>;
  readonly writes?: boolean;
  /** The call that it is made for; by default the server's address. */
  readonly source?: Source;
}

/** The server did not do what it was asked. */
export class McpFailure extends TurnFailure {
  constructor(
    message: string,
    source: Source,
    /** Present if no reply came. */
    readonly silence?: HttpFailure['cause'],
  ) {
    super(message, source);
  }
}

interface Session {
  readonly id?: string;
  readonly version?: string;
}

const LIFETIME_MS = 5 * 60_000;
const USUAL_TIMEOUT_MS = 30_000;
const QUOTED_LENGTH = 300;
/** The specification asks for 404, and many servers answer 400. */
const LOST_SESSION = [400, 404];

/** The names of the requests that a turn has made. */
const requested = new WeakMap<Turn, string[]>();

/** Sends a request in the conversation's session with the server, which is opened if need be. */
export async function ask<T>(
  turn: Turn,
  server: McpServer,
  request: McpRequest,
  schema: z.ZodType<T>,
): Promise<T> {
  const known = cached<Session>(turn, server, 'session');
  let reply = await post(turn, server, request, known ?? (await open(turn, server)));
  if (known && LOST_SESSION.includes(reply.status))
    reply = await post(turn, server, request, await open(turn, server));
  return resultOf(reply, server, request, schema);
}

/** What the conversation has learnt of a server lately. It is in its memory, so time travel takes it back. */
export function cached<T>(turn: Turn, server: McpServer, what: string): T | undefined {
  const text = ownText(turn, cacheKey(server, what));
  return text === undefined ? undefined : (JSON.parse(text) as T);
}

export function cache(turn: Turn, server: McpServer, what: string, data: unknown): void {
  const key = cacheKey(server, what);
  turn.updateTools({ kept: turn.tools.kept.filter((each) => each.key !== key) });
  keep(turn, [{ key, text: writeJson(data), until: turn.world.time + LIFETIME_MS }]);
}

export function addressOf(server: McpServer): Source {
  return inside(server.source, 'mcpServerUrl');
}

function cacheKey({ mcpServerUrl, source }: McpServer, what: string): string {
  return JSON.stringify(['mcp', what, source.file, mcpServerUrl]);
}

async function open(turn: Turn, server: McpServer): Promise<Session> {
  const clientInfo = { name: 'botbench', version: '1' };
  const request = {
    method: 'initialize',
    params: { protocolVersion: PROTOCOL_VERSION, capabilities: {}, clientInfo },
  };
  const reply = await post(turn, server, request, {});
  const { protocolVersion: version } = resultOf(reply, server, request, greeting);
  const session = { id: headerValue(reply.headers, 'Mcp-Session-Id'), version };
  await post(turn, server, { method: 'notifications/initialized' }, session);
  cache(turn, server, 'session', session);
  return session;
}

async function post(
  turn: Turn,
  server: McpServer,
  request: McpRequest,
  session: Session,
): Promise<HttpReply> {
  const { method, params, writes = false, source = addressOf(server) } = request;
  const key = server.apiKey ? resolveReferences(turn, server.apiKey, inside(server.source, 'apiKey')) : [];
  const body = writeJson({ jsonrpc: '2.0', id: idOf(turn, request), method, params });
  const written = (text: typeof realText): HttpRequest => ({
    method: 'POST',
    url: server.mcpServerUrl.trim(),
    headers: Object.entries({
      'Content-Type': 'application/json',
      Accept: ACCEPTED_TYPES,
      Authorization: key.length > 0 ? `Bearer ${text(key)}` : undefined,
      'Mcp-Session-Id': session.id,
      'MCP-Protocol-Version': session.version,
    }).filter((header): header is [string, string] => header[1] !== undefined),
    body,
  });

  const shown = written(shownText);
  const outcome = await turn.world.send({
    request: written(realText),
    shown,
    secrets: secretsIn(key),
    timeoutMs: Math.min(positiveOr(server.timeoutMs, USUAL_TIMEOUT_MS), 2 ** 31 - 1),
    maxReplyBytes: LIMITS.renderedLength,
    writes,
  });
  // A greeting that went well tells an author nothing, and the request log has it.
  const isRoutine = /initialize/.test(method) && outcome.kind === 'reply' && outcome.status < 300;
  if (!isRoutine)
    turn.note({
      kind: 'http-attempt',
      source,
      attempt: 1,
      delayMs: 0,
      request: shown,
      outcome,
      redirects: [],
    });
  if (outcome.kind === 'failure') throw new McpFailure(outcome.message, source, outcome.cause);
  return outcome;
}

/** As `2.search.1`. Other requests do not count, so a replay finds this one's reply after they have changed. */
function idOf(turn: Turn, { method, params }: McpRequest): string | undefined {
  if (method.startsWith('notifications/')) return undefined;
  const name = typeof params?.name === 'string' ? params.name : method;
  const names = [...(requested.get(turn) ?? []), name];
  requested.set(turn, names);
  const position = (turn.history?.length ?? 0) + (turn.tools.pauses > 0 ? `-${turn.tools.pauses}` : '');
  return `${position}.${name}.${names.filter((each) => each === name).length}`;
}

function resultOf<T>(reply: HttpReply, server: McpServer, request: McpRequest, schema: z.ZodType<T>): T {
  const { method, source = addressOf(server) } = request;
  const failure = (what: string): McpFailure =>
    new McpFailure(`${server.mcpServerUrl} answered ${method} with ${what}`, source);
  const { result, error } = responseIn(reply) ?? {};

  if (reply.status === 401 || reply.status === 403) throw failure(`status ${reply.status}. Check "apiKey".`);
  if (isRecord(error)) throw failure(`an error: ${printValue(toValue(error.message ?? error))}`);
  if (reply.status > 299)
    throw failure(`status ${reply.status}. ${reply.body.slice(0, QUOTED_LENGTH)}`.trim());
  const { data } = schema.safeParse(result);
  if (data === undefined)
    throw failure('something other than MCP. Check that it is a Streamable HTTP endpoint.');
  return data;
}
