// Ways in which a server starts conversations by itself. Where EDDI has an agent's id, a project may name its file.
import { z } from 'zod';
import { CONTEXT_TYPES } from '#shared/conversation/memory';
import { anything, fields, flag, freeMap, integer, list, text } from './fields';

const agentId = z
  .string()
  .regex(/\S/, 'Name an agent here, such as "agents/main.json".')
  .describe('The agent: its file, such as "agents/main.json", or the id of one outside this project.');

/** Every word but `test`, typos included, means production. */
export const environment = z
  .preprocess(
    (word) => (typeof word === 'string' && word.toLowerCase() === 'test' ? 'test' : 'production'),
    z.enum(['production', 'test']),
  )
  .default('production')
  .describe('Where the agent is deployed.');

export const trigger = fields({
  intent: z.string().min(1).describe('Clients talk to /agents/managed/INTENT/USER.'),
  agentDeployments: list(
    fields({
      agentId,
      environment,
      initialContext: z
        .record(z.string(), fields({ type: z.enum(CONTEXT_TYPES), value: anything.optional() }))
        .default(() => ({}))
        .describe('The context of the opening turn. The client’s language replaces "lang".'),
    }),
  ).describe('A new conversation goes to one of these, chosen at random.'),
});

export const schedule = fields({
  name: text.optional(),
  agentId,
  agentVersion: integer.default(0).describe('0 is the highest one deployed.'),
  environment,
  cronExpression: text.optional().meta({
    description:
      'Minute, hour, day, month and weekday. Give this, "oneTimeAt" or "heartbeatIntervalSeconds".',
    examples: ['0 9 * * MON-FRI'],
  }),
  oneTimeAt: text
    .optional()
    .meta({ description: 'Fires once, at this moment.', examples: ['2030-01-01T09:00:00Z'] }),
  heartbeatIntervalSeconds: integer.optional().describe('Fires this often; at least 60.'),
  timeZone: text
    .default('UTC')
    .meta({ description: 'For the cron expression.', examples: ['Europe/Vienna'] }),
  message: text.optional().describe('What is said to the agent. A heartbeat says "heartbeat" by default.'),
  userId: text.default('system:scheduler').describe('Who says it.'),
  conversationStrategy: z
    .enum(['new', 'persistent'])
    .optional()
    .describe('Whether each firing starts a conversation. A heartbeat keeps one by default.'),
  enabled: flag.default(true).describe('A disabled schedule fires only when asked to.'),
  triggerType: z.enum(['CRON', 'HEARTBEAT']).optional().describe('Follows from the other fields.'),
  tenantId: text.optional(),
  maxCostPerFire: anything.optional(),
  allowSelfScheduling: flag.optional(),
  metadata: freeMap.optional(),
});
