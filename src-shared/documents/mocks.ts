import { z } from 'zod';
import { HTTP_METHODS } from './http';
import { anything, fields, list, text } from './fields';

export const mockRoute = fields({
  scenario: z
    .string()
    .optional()
    .describe('Answers only while this scenario is chosen, and then before the others.'),
  method: z
    .string()
    .optional()
    .meta({ description: 'The method to answer, in any case. Without it, all.', examples: HTTP_METHODS }),
  url: z
    .string()
    .min(1, '"url" is empty. Write the URL to answer, such as "https://api.example.com/weather*".')
    .describe('The whole URL to answer, with its query. * matches anything, slashes and query included.'),
  status: z.int().min(100).max(599).default(200).describe('The status of the reply.'),
  headers: z
    .record(z.string(), z.union([text, z.array(text)], 'A header must be a text, or a list of texts.'))
    .default(() => ({}))
    .describe('Headers of the reply. A list repeats the header.'),
  body: anything.optional().describe('A text is served as text/plain, anything else as application/json.'),
});

export const mockFile = fields({
  routes: list(mockRoute).describe('The first route that matches answers. Files are tried in name order.'),
});

export type MockRoute = z.infer<typeof mockRoute>;
