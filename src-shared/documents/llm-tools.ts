// The fields of an LLM task that decide which tools a model gets, and how far it may go with them.
import { z } from 'zod';
import { toolApprovals } from './approvals';
import { decimal, fields, flag, integer, list, longInteger, text, word } from './fields';

const CACHE_SCOPES = ['user', 'conversation', 'global'] as const;

function byTool<Value extends z.ZodType>(
  value: Value,
): z.ZodDefault<z.ZodRecord<z.ZodString, z.ZodNullable<Value>>> {
  return z.record(z.string(), value.nullable()).default(() => ({}));
}

const remoteAgent = fields({
  url: text.optional().describe('The address of an agent that speaks A2A.'),
  name: text.optional(),
  skillsFilter: list(text).describe('Only these of its skills. Empty means all.'),
  apiKey: text.optional().describe('Refer to a secret, such as ${vault:a2a-key}.'),
  timeoutMs: longInteger.default(30_000).describe('How long a call may take, in milliseconds.'),
});

const responseLimits = fields({
  defaultMaxChars: integer.default(50_000).describe('The longest result that the model gets, in characters.'),
  perToolLimits: byTool(integer).describe('Other lengths, by tool.'),
  truncationStrategy: word(['truncate', 'paginate', 'summarize'], 'What happens to a longer result.'),
  summarizerModel: text.optional().describe('The model that summarises.'),
});

export const toolSettings = {
  enableHttpCallTools: flag
    .default(true)
    .describe('Offers every named HTTP call of the agent, whatever its actions.'),
  enableMcpCallTools: flag.default(true).describe('Offers the tools of the agent’s MCP servers.'),
  enableBuiltInTools: flag.default(false).describe('Offers EDDI’s own tools.'),
  builtInToolsWhitelist: list(text).describe(
    'Groups of built-in tools, such as calculator. Empty means all, network tools included.',
  ),
  tools: list(text).describe('Selects nothing. If it is not empty, a cascade offers tools.'),
  a2aAgents: list(remoteAgent).describe('Agents elsewhere, whose skills become tools.'),
  maxToolIterations: integer.default(10).describe('How often the model may be asked in one run of the task.'),
  enableToolCaching: flag
    .default(true)
    .describe('A repeated call gets the earlier result and does not run, even a POST.'),
  defaultToolCacheScope: word(CACHE_SCOPES, 'Who shares cached results.'),
  toolCacheScopes: byTool(text).describe('Other scopes, by tool.'),
  enableRateLimiting: flag.default(true).describe('Refuses calls beyond the rate limit.'),
  defaultRateLimit: integer.default(100).describe('Calls for each tool, conversation and minute.'),
  toolRateLimits: byTool(integer).describe('Other rate limits, by tool.'),
  enableCostTracking: flag.default(true).describe('Adds up the prices of tool calls.'),
  toolPricing: byTool(decimal).describe('The price of one call in US dollars, by tool.'),
  maxBudgetPerConversation: decimal.optional().describe('In US dollars. Only tools count, not tokens.'),
  enforceBudget: flag.default(false).describe('Refuses calls once the budget is exceeded.'),
  toolResponseLimits: responseLimits.optional().describe('Shortens long results.'),
  maxToolContextTokens: integer.default(60_000).describe('Bounds the tool messages that the model gets.'),
  toolLoadingStrategy: z
    .enum(['EAGER', 'LAZY'])
    .default('EAGER')
    .describe('LAZY hides built-in tools until the model asks discover_tools.'),
  maxToolsInContext: integer.default(20).describe('How many tools discover_tools gives.'),
  toolApprovals: toolApprovals
    .optional()
    .describe('Tools that need approval, besides those that the agent names.'),
};
