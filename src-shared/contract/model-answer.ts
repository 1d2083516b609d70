import { z } from 'zod';
import { Refusal } from '#shared/problems/refusal';
import { readValue } from '#shared/values/read-json';
import { isMap, type ValueMap } from '#shared/values/value';

/** What the author has a model do, in a mock or while paused. */
export const modelAnswer = z.object({
  text: z.string(),
  call: z.object({ tool: z.string().trim().min(1), arguments: z.string() }).optional(),
});

export type ModelAnswer = z.infer<typeof modelAnswer>;

/** A tool's arguments as the author typed them. */
export function readArguments(text: string): ValueMap {
  const { value, fault } = readValue(text.trim() || '{}');
  if (isMap(value) && !fault) return value;
  throw new Refusal('invalid', 'The arguments are no JSON object. Write them like {"city": "Vienna"}.');
}
