import { z } from 'zod';
import { decimal, fields, flag, integer, settings, text, textMap, word } from './fields';

const guardrails = settings({
  maxKeyLength: integer.default(100).describe('The longest key that a model may store, in characters.'),
  maxValueLength: integer.default(1000).describe('The longest value that a model may store, in characters.'),
  maxWritesPerTurn: integer.default(10).describe('How many entries a model may store in one turn.'),
  allowedCategories: z
    .array(text)
    .default(() => ['preference', 'fact', 'context'])
    .describe('The categories under which a model may store entries.'),
});

const dream = fields({
  enabled: flag.default(false).describe('The server tidies memories on a schedule. Botbench does not.'),
  schedule: text.default('0 3 * * *').describe('When, as a cron expression.'),
  pruneStaleAfterDays: integer.default(90).describe('Entries older than this are removed.'),
  detectContradictions: flag.default(true),
  contradictionResolution: text.default('keep_newest'),
  summarizeInteractions: flag.default(false).describe('Has a model merge related entries.'),
  llmProvider: text.default('anthropic'),
  llmModel: text.default('claude-sonnet-4-6'),
  parameters: textMap.optional().describe('Further parameters of that model.'),
  summarizationPrompt: text.optional(),
  summarizeMinEntries: integer.default(5).describe('Fewer entries than this are not merged.'),
  summarizeTargetEntries: integer.default(2).describe('How many entries a merge leaves; at least 1.'),
  summarizeGroupBy: text.default('category'),
  maxSummarizationCalls: integer.default(10),
  maxCostPerRun: decimal.default(0.5).describe('In US dollars.'),
  batchSize: integer.default(50),
  maxUsersPerRun: integer.default(1000),
  preserveAgentProvenance: flag.default(false),
  crossAgentMaintenance: flag.default(false).describe('Also tidy what other agents stored.'),
});

export const userMemoryConfig = fields({
  defaultVisibility: word(
    ['self', 'group', 'global'],
    'Who loads long-term properties: self, group or global.',
  ),
  maxRecallEntries: integer.default(50).describe('How many entries a new conversation loads.'),
  recallOrder: word(['most_recent', 'most_accessed'], 'Which entries are loaded first.'),
  autoRecallCategories: z
    .array(text)
    .default(() => ['preference', 'fact'])
    .describe('The categories meant to be loaded at the start.'),
  maxEntriesPerUser: integer.default(500).describe('How many entries one user may have.'),
  onCapReached: word(['evict_oldest', 'reject'], 'What happens to a new entry beyond that.'),
  guardrails: guardrails.describe('Limits on what a model stores with rememberFact.'),
  dream: dream.optional().describe('Scheduled clean-up.'),
});

export type UserMemoryConfig = z.infer<typeof userMemoryConfig>;
