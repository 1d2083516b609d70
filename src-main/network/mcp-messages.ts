// MCP as a server sees it, for the mocks, the recorder and shadow mode.
import { z } from 'zod';
import { headerValue } from '#main/engine/http/headers';
import { PROTOCOL_VERSION } from '#main/engine/mcp/protocol';
import type { HttpReply, HttpRequest } from '#shared/conversation/http';
import { anything, freeMap } from '#shared/documents/fields';
import { readJson } from '#shared/values/read-json';
import { writeJson } from '#shared/values/write-json';
import { mockReply } from './mock-reply';

const mcpMessage = z.object({
  jsonrpc: z.literal('2.0'),
  id: anything.optional(),
  method: z.string(),
  params: freeMap.optional(),
});

export type McpMessage = z.infer<typeof mcpMessage>;

/** Undefined for a request of any other kind. */
export function readMcpMessage({ headers, body }: HttpRequest): McpMessage | undefined {
  if (body === undefined || !headerValue(headers, 'Accept')?.includes('text/event-stream')) return undefined;
  return mcpMessage.safeParse(readJson(body).value).data;
}

/** A message's id tells its turn, and a recorded route should answer in any. */
export function withoutMcpId(request: HttpRequest): HttpRequest {
  const message = readMcpMessage(request);
  return message
    ? { ...request, body: writeJson({ method: message.method, params: message.params }) }
    : request;
}

export function isGreeting(message: McpMessage | undefined): boolean {
  return message?.method === 'initialize' || message?.method === 'notifications/initialized';
}

export function greet(message: McpMessage): HttpReply {
  if (message.id === undefined) return mockReply({ status: 202, headers: {} }, 'POST');
  const serverInfo = { name: 'mock', version: '1' };
  return respond(message, {
    result: { protocolVersion: PROTOCOL_VERSION, capabilities: { tools: {} }, serverInfo },
  });
}

export function toolReply(message: McpMessage, text: string, isError?: true): HttpReply {
  return respond(message, { result: { content: [{ type: 'text', text }], isError } });
}

export function respond(
  { id }: McpMessage,
  answer: { result: object } | { error: { code: number; message: string } },
): HttpReply {
  return mockReply({ status: 200, headers: {}, body: { jsonrpc: '2.0', id, ...answer } }, 'POST');
}
