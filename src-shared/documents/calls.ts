// What LLM tasks and MCP calls have in common.
import { z } from 'zod';
import { decimal, fields, integer, longInteger } from './fields';
import { replyInstructions } from './http';
import { propertyInstruction } from './properties';

export const beforeCall = fields({
  propertyInstructions: z.array(propertyInstruction).optional().describe('Properties to set first.'),
});

export const afterCall = fields(replyInstructions);

export const retry = fields({
  maxAttempts: integer.default(3).describe('How many attempts in all. 0 fails without calling.'),
  backoffDelayMs: longInteger.default(1000).describe('The wait before the second attempt, in milliseconds.'),
  backoffMultiplier: decimal.default(2).describe('Each further wait is this many times as long.'),
  maxBackoffDelayMs: longInteger.default(10_000).describe('The longest wait, in milliseconds.'),
});

export type Retry = z.infer<typeof retry>;
