import { z } from 'zod';
import { fields, flag, integer, list, text } from './fields';
import { httpCodeValidator, propertyInstruction } from './properties';

export const HTTP_METHODS: readonly string[] = ['GET', 'POST', 'PUT', 'PATCH', 'DELETE', 'HEAD'];

const templatesByName = z.record(z.string(), text.nullable()).default(() => ({}));

const statusFilter = httpCodeValidator.optional().describe('The statuses on which the instruction runs.');

const loop = {
  pathToTargetArray: text
    .optional()
    .describe('The list to go through, without braces, such as "reply.items.orEmpty".'),
  iterationObjectName: text.default('obj').describe('What templates call the current item.'),
  templateFilterExpression: text
    .default('')
    .describe('Keeps the items for which it holds, such as "obj.price < 10".'),
};

const outputInstruction = fields({
  ...loop,
  outputType: text
    .optional()
    .meta({ description: 'Write "text". A loop without a type fails the turn.', examples: ['text'] }),
  outputValue: text.optional().describe('A template, rendered for each item, or once if there is no list.'),
  httpCodeValidator: statusFilter,
});

const quickReplyInstruction = fields({
  ...loop,
  quickReplyValue: text.default('').describe('A template for the label of each quick reply.'),
  quickReplyExpressions: text.default('').describe('A template for the expressions of each quick reply.'),
  httpCodeValidator: statusFilter,
});

const valueMatcher = fields({
  valuePath: text.default('').describe('A path into the saved reply, such as "reply.state".'),
  equals: text.optional().describe('Matches if the value, as text, is exactly this.'),
  contains: text.optional().describe('Matches if the value is a text or a list that holds this.'),
  trueIfNoMatch: flag.default(false).describe('Retry until it matches, instead of while it matches.'),
});

const retryInstruction = fields({
  maxRetries: integer.default(3).describe('How many further attempts there may be. 0 means none.'),
  retryOnHttpCodes: z
    .array(integer)
    .default(() => [502, 503])
    .describe('Statuses that ask for another attempt.'),
  exponentialBackoffDelayInMillis: integer
    .default(1000)
    .describe('The wait before the first retry. It doubles for each further one.'),
  maxBackoffDelayInMillis: integer.optional().describe('The longest wait. At most, and by default, 30,000.'),
  responseValuePathMatchers: list(valueMatcher).describe('Values in the reply that ask for another attempt.'),
});

const batch = fields({
  ...loop,
  executeCallsSequentially: flag.default(false).describe('Send each request only after the one before it.'),
});

// An empty list of instructions has effects that an absent one has not, so these lists have no default.
const preRequest = fields({
  propertyInstructions: z
    .array(propertyInstruction)
    .optional()
    .describe(
      'Properties to set first. With these, the request no longer sees earlier replies by bare name.',
    ),
  delayBeforeExecutingInMillis: integer.default(0).describe('How long to wait before sending.'),
  batchRequests: batch
    .optional()
    .describe('One request for each item of a list, as text. Works only with "fireAndForget".'),
});

/** What any call can do with its reply, be it from HTTP, an MCP tool or a model. */
export const replyInstructions = {
  propertyInstructions: z
    .array(propertyInstruction)
    .optional()
    .describe('Properties to set from the reply. Anything but text is stored as "".'),
  outputBuildInstructions: z
    .array(outputInstruction)
    .optional()
    .describe('Outputs to build from the reply. They appear only if an output step follows.'),
  qrBuildInstructions: z
    .array(quickReplyInstruction)
    .optional()
    .describe('Quick replies to build from the reply. They appear only if an output step follows.'),
};

const postResponse = fields(
  {
    ...replyInstructions,
    retryApiCallInstruction: retryInstruction.optional().describe('When to send the request again.'),
  },
  ['retryApiCallInstruction'],
);

const request = fields({
  method: text.default('GET').meta({ description: 'The HTTP method, in any case.', examples: HTTP_METHODS }),
  path: text
    .default('')
    .describe(
      'A template, added to "targetServerUrl" unless it starts with http. Values are percent-encoded.',
    ),
  queryParams: templatesByName.describe('Query parameters by name. The values are templates.'),
  headers: templatesByName.describe('Headers by name. The values are templates.'),
  contentType: text.default('').meta({
    description: 'The type of the body, by default text/plain. "; charset=utf-8" is added.',
    examples: ['application/json'],
  }),
  body: text.default('').describe('A template. Nothing is escaped: in JSON, write {json:serialize(value)}.'),
});

const call = fields({
  name: text.optional().describe('Names the call. Its request is remembered as NAMERequest.'),
  description: text.optional().describe('What the call does, for an LLM that uses it as a tool.'),
  parameters: z
    .record(z.string(), text.nullable())
    .optional()
    .describe('What each parameter means, for an LLM that uses the call as a tool.'),
  actions: list(text.nullable()).describe(
    'The call runs once in a turn with one of these actions. * is any.',
  ),
  saveResponse: flag.default(false).describe('Keep the reply under "responseObjectName".'),
  responseObjectName: text
    .optional()
    .describe('The reply becomes {memory.current.httpCalls.NAME}; an error, NAMEError and NAMEHttpCode.'),
  responseHeaderObjectName: text.optional().describe('Keep the headers of the reply under this name.'),
  fireAndForget: flag.default(false).describe('Send the request and go on without its reply.'),
  isBatchCalls: flag.optional().describe('Has no effect. See "preRequest.batchRequests".'),
  iterationObjectName: text.optional().describe('Has no effect. See "preRequest.batchRequests".'),
  timeoutInMillis: integer.optional().describe('How long each attempt may take. By default 30,000.'),
  maxResponseSizeInBytes: integer
    .optional()
    .describe('A saved reply is cut to this many characters. By default 2,000,000.'),
  preRequest: preRequest.optional().describe('What happens before the request is sent.'),
  request: request.optional().describe('What is sent. A call without it fails the turn.'),
  postResponse: postResponse.optional().describe('What happens with the reply.'),
});

export const httpCalls = fields(
  {
    targetServerUrl: text
      .default('')
      .describe('What every path is added to, such as https://api.example.com.'),
    httpCalls: list(call).describe('The calls. Those of one action run in this order.'),
  },
  ['httpCalls'],
);

export type CallDefinition = z.infer<typeof call>;
export type RequestDefinition = z.infer<typeof request>;
export type PreRequest = z.infer<typeof preRequest>;
export type PostResponse = z.infer<typeof postResponse>;
export type Batch = z.infer<typeof batch>;
export type RetryInstruction = z.infer<typeof retryInstruction>;
export type OutputInstruction = z.infer<typeof outputInstruction>;
export type QuickReplyInstruction = z.infer<typeof quickReplyInstruction>;
export type StatusFilter = z.infer<typeof statusFilter>;
