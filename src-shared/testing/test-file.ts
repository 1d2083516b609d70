// A file of conversation tests. Every object is strict: a misspelt key would be an assertion that checks nothing.
import { z } from 'zod';
import { anything } from '#shared/documents/fields';

const oneOrMore = <Item extends z.ZodType>(item: Item): z.ZodUnion<[Item, z.ZodArray<Item>]> =>
  z.union([item, z.array(item)], 'Write one value, or a list of them.');

const texts = oneOrMore(z.string());

const request = z.strictObject({
  method: z.string().optional().describe('In any case.'),
  url: z.string().optional().describe('A part of the URL, or a /regular expression/.'),
  headers: z.record(z.string(), anything).optional().describe('A part of each named header.'),
  body: anything
    .optional()
    .describe('A part of the text, a /regular expression/, or fields that its JSON must have.'),
});

const toolArguments = z.record(z.string(), anything);
const toolPattern = z.union(
  [
    z.string(),
    z.strictObject({
      name: z.string().describe('The whole name, or a /regular expression/.'),
      arguments: toolArguments.optional().describe('Fields that its arguments must have.'),
    }),
  ],
  'Write the name of a tool, or its name and arguments.',
);

const facts = {
  says: texts
    .optional()
    .describe('A part of a bubble, or a /regular expression/. Any of its random alternatives counts.'),
  offers: texts.optional().describe('Quick replies: each whole, or a /regular expression/.'),
  actions: texts.optional().describe('Actions of the turn.'),
  rules: texts.optional().describe('Names of rules that fired.'),
  requests: oneOrMore(request).optional().describe('Requests that the turn made.'),
  tools: oneOrMore(toolPattern).optional().describe('Tool calls of a model that ran.'),
  awaits: oneOrMore(toolPattern).optional().describe('Tool calls that wait for a reviewer.'),
};

const state = z.enum(['READY', 'ENDED', 'ERROR', 'AWAITING_HUMAN']);
const properties = z.record(z.string(), anything);

const expectation = z.strictObject({
  ...facts,
  schema: z.record(z.string(), anything).optional().describe('A JSON Schema that the last bubble must fit.'),
  properties: properties.optional().describe('Values by name. null means that it is not set.'),
  state: state.optional().describe('A turn that ends in ERROR fails the test unless this expects it.'),
  not: z
    .strictObject({
      ...facts,
      properties: z
        .union([texts, properties])
        .optional()
        .describe('Names that are not set, or values that they do not have.'),
      state: state.optional(),
    })
    .optional()
    .describe('None of these may be so.'),
});

const context = z
  .record(z.string(), anything)
  .describe('By key: a text, an object, a list, or {type, value} as the server takes it.');
const scenario = z.string().describe('The scenario of the mocks.');

const verdict = z.enum(['APPROVED', 'REJECTED']);
const note = z.string().describe('What the reviewer says. The model hears it with a rejection.');
const decision = z.strictObject({
  tool: z.string().describe('Stands for its first waiting call that has no decision yet.'),
  verdict: verdict.optional().describe('By default that of "resume".'),
  arguments: toolArguments.optional().describe('To call it with instead.'),
  note: note.optional(),
});

const step = z.strictObject({
  say: texts.optional().describe('A message, or several phrasings that are each tried from the same state.'),
  resume: verdict.optional().describe('Decides a paused turn.'),
  note: note.optional(),
  decisions: z.array(decision).optional().describe('With "resume": on single tool calls.'),
  start: z.literal(true).optional().describe('Starts a new conversation with the same user.'),
  context: context.optional(),
  scenario: scenario.optional().describe('The scenario of the mocks from this step on. "" is none.'),
  expect: expectation
    .optional()
    .describe(
      'Of this step’s turn; in a step that does nothing, of the latest one. An empty list means none at all.',
    ),
});

export const testCase = z.strictObject({
  name: z.string().min(1).describe('What the bot should do, in a few words.'),
  agent: z.string().optional().describe('In place of the file’s.'),
  user: z.string().optional().describe('The user id.'),
  remembers: properties
    .optional()
    .describe('Long-term properties that the user already has. Nothing else is remembered.'),
  context: context.optional().describe('The context of the opening turn.'),
  scenario: scenario.optional(),
  steps: z
    .array(step)
    .min(1, 'A test needs at least one step.')
    .describe('In order, after the opening turn.'),
});

export const testFile = z.strictObject({
  format: z.literal(1, 'A newer Botbench wrote this file. Update Botbench to run it.').optional(),
  agent: z.string().optional().describe('Needed only if the project has several agents.'),
  tests: z.array(testCase).describe('Each is a conversation of its own.'),
});

export type TestFile = z.infer<typeof testFile>;
export type TestCase = z.infer<typeof testCase>;
export type TestStep = z.infer<typeof step>;
export type Expectation = z.infer<typeof expectation>;
export type RequestPattern = z.infer<typeof request>;
export type ToolPattern = z.infer<typeof toolPattern>;
export type WrittenDecision = z.infer<typeof decision>;

export function isTestFile(file: string): boolean {
  return /^tests\/.+\.ya?ml$/i.test(file);
}
