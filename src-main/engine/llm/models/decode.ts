// Reads a provider's reply, whole or streamed. The client is handed the reply in place of a connection.
import type { LanguageModelV3StreamPart } from '@ai-sdk/provider';
import { headerValue } from '#main/engine/http/headers';
import type { HttpReply } from '#shared/conversation/http';
import type { ModelReply, ToolCall } from '#shared/conversation/model';
import { isRecord } from '#shared/documents/fields';
import { isPlainReply, readPlainReply } from './plain-reply';
import type { Client } from './clients';

type Parts = ReadableStream<LanguageModelV3StreamPart>;
type Finish = Extract<LanguageModelV3StreamPart, { type: 'finish' }>;

const STREAM_TYPE = /event-stream|ndjson/i;
const FINISHES: Readonly<Record<string, ModelReply['finishReason']>> = {
  stop: 'STOP',
  length: 'LENGTH',
  'content-filter': 'CONTENT_FILTER',
  'tool-calls': 'TOOL_EXECUTION',
};

/** Throws if it is no reply. A call that came without an id gets an empty one. */
export async function decode(client: Client | undefined, reply: HttpReply): Promise<ModelReply> {
  if (!client || isPlainReply(reply)) return readPlainReply(reply.body);
  const isStreamed = STREAM_TYPE.test(headerValue(reply.headers, 'Content-Type') ?? '');
  const body = isStreamed ? reply.body : withAssumptions(client, reply.body);

  let text = '';
  let finish: Finish | undefined;
  const toolCalls: ToolCall[] = [];
  for await (const part of await partsOf(client, body, isStreamed)) {
    if (part.type === 'error') throw new Error(describe(part.error));
    if (part.type === 'text-delta') text += part.delta;
    if (part.type === 'finish') finish = part;
    if (part.type !== 'tool-call') continue;
    const signature = part.providerMetadata?.google?.thoughtSignature;
    toolCalls.push({
      // The clients make up a random id, which a replay would not get again.
      id: reply.body.includes(part.toolCallId) ? part.toolCallId : '',
      name: part.toolName,
      arguments: part.input,
      ...(typeof signature === 'string' && { signature }),
    });
  }
  if (isStreamed && !finish?.finishReason.raw) throw new Error('The stream ended before the reply did.');
  return { text, toolCalls, ...(finish && ending(finish)) };
}

/** Tells what a streamed reply says so far, as its chunks are pushed. Faults are left for `decode` to find. */
export function followStream(
  client: Client,
  listener: (text: string, added: string) => void,
): { push(chunk: string): void; end(): Promise<void> } {
  const { readable, writable } = new TransformStream<string, string>();
  const writer = writable.getWriter();
  const ignore = (): void => undefined;

  async function follow(): Promise<void> {
    let text = '';
    for await (const part of await partsOf(client, readable.pipeThrough(new TextEncoderStream()), true)) {
      if (part.type === 'text-delta' && part.delta !== '') listener((text += part.delta), part.delta);
    }
  }
  const following = follow().catch(ignore);
  return {
    push: (chunk) => void writer.write(chunk).catch(ignore),
    end() {
      writer.close().catch(ignore);
      return following;
    },
  };
}

async function partsOf(
  client: Client,
  body: string | ReadableStream<Uint8Array>,
  isStreamed: boolean,
): Promise<Parts> {
  const fetch = (): Promise<Response> => Promise.resolve(new Response(body));
  const sdk = await client.open('model', { baseURL: 'http://base.invalid', apiKey: 'key', fetch });
  const { simulateStreamingMiddleware, wrapLanguageModel } = await import('ai');
  const model = wrapLanguageModel({
    model: sdk,
    middleware: isStreamed ? [] : simulateStreamingMiddleware(),
  });
  const { stream } = await model.doStream({ prompt: [{ role: 'user', content: [] }] });
  return stream;
}

function withAssumptions({ assumes }: Client, body: string): string {
  return assumes ? JSON.stringify({ ...assumes, ...(JSON.parse(body) as object) }) : body;
}

function ending({ finishReason, usage }: Finish): Pick<ModelReply, 'finishReason' | 'usage'> {
  const [inputTokens, outputTokens] = [usage.inputTokens.total, usage.outputTokens.total];
  return {
    ...(finishReason.raw && { finishReason: FINISHES[finishReason.unified] ?? 'OTHER' }),
    ...((inputTokens || outputTokens) && {
      usage: { inputTokens: inputTokens ?? 0, outputTokens: outputTokens ?? 0 },
    }),
  };
}

function describe(error: unknown): string {
  return error instanceof Error || isRecord(error) ? String(error.message) : String(error);
}
