import { z } from 'zod';
import { HTTP_METHODS } from './http';
import { anything, fields, list, text } from './fields';
import { mcpServerMock } from './mcp-mocks';
import { modelMock } from './model-mocks';

const status = z.int().min(100).max(599);
const headers = z.record(
  z.string(),
  z.union([text, z.array(text)], 'A header must be a text, or a list of texts.'),
);
const STATUS = 'The status of the reply.';
const HEADERS = 'Headers of the reply. A list repeats the header.';

const replyFields = {
  body: anything.optional().describe('A text is served as text/plain, anything else as application/json.'),
  template: z
    .boolean()
    .optional()
    .describe(
      'Renders the texts of the body and headers, which can then use {request.query.city} and the like.',
    ),
  delay: z
    .int()
    .min(0)
    .optional()
    .describe('Milliseconds before the reply. Past the timeout of the call, it is a timeout.'),
  fault: z
    .enum(['timeout', 'drop'])
    .optional()
    .describe('No reply comes: the call times out, or its connection is dropped.'),
};

const patterns = z.record(z.string(), text.nullable());

const match = fields({
  query: patterns.optional().describe('Values by name. * matches anything, and null asks for absence.'),
  headers: patterns
    .optional()
    .describe('Values by name, in any case. * matches anything, and null asks for absence.'),
  body: anything
    .optional()
    .describe('A pattern for the whole text, or fields that its JSON must have. * matches anything.'),
});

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
  match: match.optional().describe('What else the request must have.'),
  status: status.default(200).describe(STATUS),
  headers: headers.default(() => ({})).describe(HEADERS),
  ...replyFields,
  replies: z
    .array(
      fields({
        status: status.optional().describe(STATUS),
        headers: headers.optional().describe(HEADERS),
        ...replyFields,
      }),
    )
    .optional()
    .describe(
      'One for each request in turn; the last repeats. What a reply leaves out comes from the route.',
    ),
});

export const mockFile = fields({
  routes: list(mockRoute).describe('The first route that matches answers. Files are tried in name order.'),
  models: z
    .array(modelMock)
    .optional()
    .describe('A mock model, for any provider. The first that fits answers.'),
  mcpServers: z.array(mcpServerMock).optional().describe('Mock MCP servers, each with its tools.'),
});

export type MockRoute = z.infer<typeof mockRoute>;
export type MockReply = Pick<MockRoute, 'status' | 'headers' | keyof typeof replyFields>;

/** In their order, and at least one. */
export function repliesOf(route: MockRoute): MockReply[] {
  return route.replies?.length ? route.replies.map((reply) => ({ ...route, ...reply })) : [route];
}
