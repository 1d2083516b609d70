import { z } from 'zod';
import { anything, fields, freeMap, list, text } from './fields';
import { modelMock } from './model-mocks';

const { scenario, delay, fault } = modelMock.out.shape;

const tool = fields({
  scenario,
  name: text.describe(
    'Several entries may have one name. The first describes the tool, and the first that fits answers.',
  ),
  description: text.optional().describe('What a model reads about the tool.'),
  arguments: z
    .record(z.string(), z.union([text, freeMap]))
    .optional()
    .describe('By name, the description of a text or else a JSON Schema. A name that ends in ? is optional.'),
  readOnly: z.boolean().optional().describe('Tells clients that the tool changes nothing.'),
  match: freeMap.optional().describe('Values that the arguments must have. * matches anything.'),
  result: anything.optional().describe('A text, or anything else as JSON.'),
  error: text.optional().describe('The tool fails with this message.'),
  template: z
    .boolean()
    .optional()
    .describe('Renders the result or error, which can then use {arguments.city} and the like.'),
  delay,
  fault,
});

export const mcpServerMock = fields({
  url: text.describe('The address to answer, as in "mcpServerUrl". * matches anything.'),
  tools: list(tool).describe('What the server lists, and what each call gives.'),
});

export type McpToolMock = z.infer<typeof tool>;
