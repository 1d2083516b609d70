import { z } from 'zod';
import { decimal, fields, flag, integer, list, longInteger, settings, text, textMap, word } from './fields';
import { PROVIDER_TYPES } from './providers';

export const prices = {
  inputPricePer1M: decimal.optional().describe('US dollars for a million tokens sent.'),
  outputPricePer1M: decimal.optional().describe('US dollars for a million tokens received.'),
};

const step = fields({
  type: text
    .optional()
    .meta({ description: 'The provider. By default the task’s.', examples: PROVIDER_TYPES }),
  parameters: textMap.default(() => ({})).describe('Parameters that differ from the task’s.'),
  confidenceThreshold: decimal
    .optional()
    .describe('The score, from 0 to 1, that a reply needs. Without it, any reply is accepted.'),
  timeoutMs: longInteger.default(30_000).describe('After this many milliseconds the next step is asked.'),
  ...prices,
});

const judge = fields({
  type: text.optional().meta({ description: 'The provider.', examples: PROVIDER_TYPES }),
  parameters: textMap.default(() => ({})).describe('The judge inherits no parameter, not even the key.'),
});

const heuristic = settings({
  shortLengthThreshold: integer.default(20).describe('A reply with fewer characters is short.'),
  shortScore: decimal.default(0.3).describe('The score of a short reply.'),
  refusalPhrases: z.array(text).optional().describe('Phrases of a refusal. By default English ones.'),
  refusalScore: decimal.default(0.2).describe('The score of a refusal.'),
  lowConfidencePhrases: z.array(text).optional().describe('Phrases of doubt. By default English ones.'),
  hedgingScore: decimal.default(0.4).describe('The score of a reply with doubt.'),
  defaultScore: decimal.default(0.8).describe('The score of any other reply.'),
});

export const modelCascade = fields({
  enabled: flag.default(false).describe('Asks one model after another until a reply is good enough.'),
  strategy: word(['cascade'], 'The steps are asked in order.'),
  evaluationStrategy: word(
    ['structured_output', 'heuristic', 'judge_model', 'none'],
    'Who scores a reply: the model itself, its wording, another model, or nobody.',
  ),
  steps: list(step).describe('The models, cheapest first. The last one’s reply is always accepted.'),
  judgeModel: judge.optional().describe('The model that scores under judge_model.'),
  heuristic: heuristic.describe('How wording is scored.'),
  returnBestAcrossSteps: flag
    .default(false)
    .describe('Use an earlier reply if it scored higher than the last.'),
  enableInAgentMode: flag.default(true).describe('Use the cascade also when built-in or A2A tools are on.'),
  maxTotalDurationMs: longInteger
    .optional()
    .describe('After this many milliseconds the best reply so far is used. Must be positive.'),
  maxCostPerRun: decimal.optional().describe('Beyond this many US dollars the best reply so far is used.'),
  ...prices,
});

export type ModelCascade = z.infer<typeof modelCascade>;
export type CascadeStep = z.infer<typeof step>;
