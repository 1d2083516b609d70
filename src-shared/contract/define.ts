import { z } from 'zod';

/** Something the window can ask of the workbench. The input is checked on arrival; the result is trusted. */
export interface Command<Input extends z.ZodType = z.ZodType, Result = unknown> {
  readonly input: Input;
  /** Never set: it carries the type. */
  readonly result?: Result;
}

/** `command(input).gives<Result>()`, or just `command(input)` if it gives nothing. */
export function command<Input extends z.ZodType>(
  input: Input,
): Command<Input, undefined> & { gives<Result>(): Command<Input, Result> } {
  return { input, gives: () => ({ input }) };
}

/** A Source as a command's input. */
export const source = z.object({
  file: z.string().min(1),
  path: z.array(z.union([z.string(), z.number()])).readonly(),
  span: z.object({ start: z.int(), end: z.int() }).optional(),
  isKey: z.boolean().optional(),
});
