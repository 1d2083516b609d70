import { z } from 'zod';
import { afterCall, beforeCall, retry } from './calls';
import { decimal, fields, flag, integer, list, settings, text, textMap, word } from './fields';
import { modelCascade, prices } from './llm-cascade';
import { toolSettings } from './llm-tools';
import { PROVIDER_TYPES } from './providers';

const REACTIONS = ['warn', 'fallback', 'error', 'ignore'] as const;
const SWITCH = ['auto', 'on', 'off'] as const;

const responseValidation = fields({
  enabled: flag
    .default(false)
    .describe('Inspects each reply. fallback shows an apology instead; error fails the turn.'),
  onEmpty: word(REACTIONS, 'If the reply is blank.'),
  onTruncation: word(REACTIONS, 'If the reply ran out of tokens. This goes unnoticed with tools on offer.'),
  onContentFilter: word(REACTIONS, 'If the provider filtered the reply.'),
  onRefusal: word(
    ['ignore', 'warn', 'fallback', 'error'],
    'If the reply starts like "I cannot" or "As an AI".',
  ),
  onStreamingTimeout: word(REACTIONS, 'If a stream took too long.'),
});

const conversationSummary = fields({
  enabled: flag.default(false).describe('Replaces older turns with a running summary.'),
  recentWindowSteps: integer.default(5).describe('How many of the newest turns stay as they are.'),
  maxSummaryTokens: integer.default(800).describe('How long the summary should be at most.'),
  llmProvider: text
    .optional()
    .meta({ description: 'Who summarises. By default the task’s provider.', examples: PROVIDER_TYPES }),
  llmModel: text.optional().describe('By default the task’s model.'),
  summarizationPrompt: text.optional().describe('Replaces the built-in instruction.'),
  excludePropertiesFromSummary: flag.default(true).describe('Leaves out what properties already hold.'),
  maxRecallTurns: integer.default(20).describe('How many turns recallConversationDetail gives.'),
});

const MAX_RESULTS = 'How many passages a search gives.';
const MIN_SCORE = 'Passages less similar than this, from 0 to 1, are left out.';

const lookup = {
  httpCallRag: text
    .optional()
    .describe(
      'The name of an HTTP call. It runs first, with {userInput}, and its result joins the system message.',
    ),
  maxRagContextChars: integer.default(20_000).describe('What is looked up is cut to this many characters.'),
  knowledgeBases: list(
    fields({
      name: text.optional().describe('The name of a knowledge base among the workflow’s rag steps.'),
      maxResults: integer.optional().describe(MAX_RESULTS),
      minScore: decimal.optional().describe(MIN_SCORE),
    }),
  ).describe('Needs a rag step, which EDDI 6.3.0 cannot deploy.'),
  enableWorkflowRag: flag.default(false).describe('Searches all rag steps, which EDDI 6.3.0 cannot deploy.'),
  ragDefaults: fields({
    maxResults: integer.default(5).describe(MAX_RESULTS),
    minScore: decimal.default(0.6).describe(MIN_SCORE),
  }).optional(),
};

const promptAdditions = {
  identityMasking: fields({
    enabled: flag.default(false),
    rules: list(text).describe('Listed before the system message.'),
  })
    .optional()
    .describe('Rules on what the model says about itself.'),
  counterweight: fields({
    enabled: flag.default(false),
    level: word(
      ['normal', 'cautious', 'strict'],
      'normal adds nothing; strict also allows only 5 tool iterations.',
    ),
    placement: word(['suffix', 'prefix'], 'After or before the system message.'),
    customInstructions: list(text).describe('Used instead of the built-in text.'),
  })
    .optional()
    .describe('Cautionary text for the system message.'),
  maxSystemPromptChars: integer.default(-1).describe('Cuts the system message. -1 is no limit.'),
};

// The server treats absent `actions` and `parameters` unlike empty ones, so they have no default.
const task = fields({
  id: text.optional().describe('Names the task.'),
  description: text.optional().describe('A note for authors.'),
  actions: z
    .array(text.nullable())
    .optional()
    .describe('The task runs once in a turn with one of these actions. * is any.'),
  type: text
    .optional()
    .meta({ description: 'The provider of the model, in lower case.', examples: PROVIDER_TYPES }),
  parameters: textMap
    .optional()
    .describe('systemMessage, addToOutput and the provider’s settings. All but apiKey are templates.'),
  responseObjectName: text
    .optional()
    .describe('What postResponse and later tasks of this file call the reply. By default the id.'),
  responseMetadataObjectName: text
    .optional()
    .describe('Keeps token counts and the finish reason as {memory.current.langchain.NAME}.'),
  conversationHistoryLimit: integer
    .default(10)
    .describe('How many turns the model sees, the current one included. -1 is all; 0 is not even the input.'),
  maxContextTokens: integer
    .default(-1)
    .describe('If positive, bounds the history by tokens instead of turns.'),
  anchorFirstSteps: integer.default(2).describe('How many of the first messages stay under that bound.'),
  conversationSummary: conversationSummary.optional().describe('A running summary of older turns.'),
  jsonResponseFormat: word(
    SWITCH,
    'Whether the request itself demands JSON. auto does not for Anthropic and Ollama.',
  ),
  ...toolSettings,
  ...lookup,
  modelCascade: modelCascade.optional().describe('Several models, asked one after another.'),
  responseValidation: responseValidation.optional().describe('What happens to a poor reply.'),
  retry: settings(retry.out.shape).describe(
    'Tries again after a timeout, a failed connection or a rate limit.',
  ),
  preRequest: beforeCall.optional().describe('Sets properties, but too late for this task’s own prompt.'),
  postResponse: afterCall.optional().describe('What happens with the reply. The status is always 200.'),
  ...promptAdditions,
  ...prices,
  streamingTimeoutSeconds: integer.optional().describe('How long a streamed reply may take.'),
  multimodal: fields({
    vision: word(SWITCH, 'Whether the model gets images.'),
    documents: word(SWITCH, 'Whether the model gets documents.'),
    audio: word(SWITCH, 'Whether the model gets sound.'),
  })
    .optional()
    .describe('Which attachments the model gets.'),
});

export const llm = fields({ tasks: list(task).describe('Those whose actions fired run in this order.') });

export type LlmTask = z.infer<typeof task>;
export type ResponseValidation = z.infer<typeof responseValidation>;
export type ConversationSummary = z.infer<typeof conversationSummary>;

/** Only then does a cascade offer tools. HTTP and MCP tools do not count. */
export function isAgentMode({ enableBuiltInTools, tools, a2aAgents }: LlmTask): boolean {
  return enableBuiltInTools || tools.length > 0 || a2aAgents.length > 0;
}
