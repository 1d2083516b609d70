// A mock model, or the author in the debugger, answers in Botbench's own terms, whatever the provider.
import { z } from 'zod';
import { headerValue } from '#main/engine/http/headers';
import type { HttpReply } from '#shared/conversation/http';
import { FINISH_REASONS, type ModelReply } from '#shared/conversation/model';

const TYPE = 'application/vnd.botbench.model+json';

const plain = z.object({
  text: z.string().default(''),
  toolCalls: z
    .array(z.object({ id: z.string().default(''), name: z.string(), arguments: z.string().default('{}') }))
    .default([]),
  finishReason: z.enum(FINISH_REASONS).optional(),
  usage: z.object({ inputTokens: z.number(), outputTokens: z.number() }).optional(),
});

export function plainReply(reply: ModelReply): HttpReply {
  return { kind: 'reply', status: 200, headers: [['Content-Type', TYPE]], body: JSON.stringify(reply) };
}

export function isPlainReply({ headers }: HttpReply): boolean {
  return headerValue(headers, 'Content-Type') === TYPE;
}

export function readPlainReply(body: string): ModelReply {
  const { data, error } = plain.safeParse(JSON.parse(body));
  if (error) throw new Error(z.prettifyError(error));
  return data;
}
