import { z } from 'zod';
import { fields, freeMap, text } from './fields';

const pattern = (what: string): z.ZodOptional<typeof text> =>
  text.optional().describe(`${what} Case does not count, and * matches anything.`);

const toolCall = fields({
  tool: text.describe('The name of the tool.'),
  arguments: freeMap.default(() => ({})).describe('What it is called with.'),
});

export const modelMock = fields({
  scenario: z
    .string()
    .optional()
    .describe('Answers only while this scenario is chosen, and then before the others.'),
  model: pattern('The name of the model.'),
  system: pattern('The system message.'),
  previous: pattern('What the model said last, before the input.'),
  input: pattern('The last message of the user.'),
  after: pattern('A tool whose result has just come.'),
  result: pattern('The result that has just come.'),
  call: z
    .preprocess((calls) => [calls].flat(), z.array(toolCall))
    .optional()
    .describe('Tools that the model calls first.'),
  say: text.optional().describe('The reply; with "call", the reply once those tools have answered.'),
  template: z
    .boolean()
    .optional()
    .describe('Renders the reply and the arguments, which can then use {input} and {result}.'),
  finish: z
    .enum(['STOP', 'LENGTH', 'CONTENT_FILTER'])
    .optional()
    .describe('Why the reply ends: it is whole, cut off, or filtered.'),
  tokens: fields({ input: z.int().min(0), output: z.int().min(0) })
    .optional()
    .describe('What the call counts as. Without it, four characters make a token.'),
  status: z.int().min(400).max(599).optional().describe('The provider fails, with "say" as its message.'),
  delay: z.int().min(0).optional().describe('Milliseconds before the reply.'),
  fault: z
    .enum(['timeout', 'drop'])
    .optional()
    .describe('No reply comes: the call times out, or its connection is dropped.'),
});

export type ModelMock = z.infer<typeof modelMock>;
