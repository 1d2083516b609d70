// The parts of MCP's messages that a client reads. Unknown fields are ignored, so newer servers still fit.
import { z } from 'zod';
import type { HttpReply } from '#shared/conversation/http';
import { anything, freeMap, isRecord } from '#shared/documents/fields';
import { readJson, type Json } from '#shared/values/read-json';
import { writeJson } from '#shared/values/write-json';
import { headerValue } from '../http/headers';

export const PROTOCOL_VERSION = '2025-06-18';
export const ACCEPTED_TYPES = 'application/json, text/event-stream';

export const greeting = z.object({ protocolVersion: z.string().regex(/^[!-~]+$/) });

const mcpTool = z.object({
  name: z.string(),
  description: z.string().optional(),
  inputSchema: freeMap.default(() => ({ type: 'object', properties: {} })),
  annotations: z.object({ readOnlyHint: z.boolean().optional() }).optional(),
});
export type McpTool = z.infer<typeof mcpTool>;

export const toolPage = z.object({ tools: z.array(mcpTool), nextCursor: z.string().nullish() });

const piece = z.object({ type: z.string().optional(), text: z.string().optional() });

export const toolResult = z.object({
  content: z.array(piece.extend({ resource: piece.optional() })).default(() => []),
  structuredContent: anything.optional(),
  isError: z.boolean().optional(),
});

export const resourceList = z.object({
  resources: z.array(
    z.object({
      uri: z.string(),
      name: z.string().optional(),
      mimeType: z.string().optional(),
      description: z.string().optional(),
    }),
  ),
});

export const resourceContents = z.object({ contents: z.array(piece) });

export function resultText({ content, structuredContent }: z.infer<typeof toolResult>): string {
  if (structuredContent != null) return writeJson(structuredContent);
  return content
    .map(({ type = 'unknown', text, resource }) => text ?? resource?.text ?? `[${type}]`)
    .join('\n');
}

/**
 * The response among a reply's messages; a stream may have notifications before it. A request has only one,
 * so its id is not compared, and a mock need not know it.
 */
export function responseIn({ headers, body }: HttpReply): Record<string, Json> | undefined {
  const isStream = /^text\/event-stream/i.test(headerValue(headers, 'Content-Type') ?? '');
  return (isStream ? eventData(body) : [body])
    .map((text): unknown => readJson(text).value)
    .filter(isRecord)
    .find((message) => 'result' in message || isRecord(message.error));
}

function eventData(stream: string): string[] {
  return stream
    .replace(/\r\n?/g, '\n')
    .split('\n\n')
    .map((event) =>
      event
        .split('\n')
        .flatMap((line) => (line.startsWith('data:') ? line.slice('data:'.length) : []))
        .join('\n'),
    );
}
