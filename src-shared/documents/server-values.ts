// Values that a server shares between all its agents. A ZIP cannot carry them.
import { z } from 'zod';
import { fields, flag, text } from './fields';

export const snippet = fields({
  name: z
    .string()
    .regex(/^[a-z0-9_]+$/, 'A snippet name may hold only a to z, digits and _.')
    .describe('Templates read the snippet as {snippets.NAME}.'),
  content: text.default('').describe('Printed as it is: braces in it are not rendered.'),
  category: text.optional(),
  description: text.optional(),
  tags: z.array(text).optional(),
  templateEnabled: flag.optional(),
});

/** The file's name is the tenant; templates see those of `variables/default.json`. */
export const variables = z
  .record(z.string(), text)
  .describe('Global variables by key. Templates read them as {vars.KEY}.');
