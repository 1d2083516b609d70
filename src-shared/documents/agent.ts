import { z } from 'zod';
import { fields, flag, freeMap, integer, list, text } from './fields';

const timeoutPolicy = z.enum(['WAIT_INDEFINITELY', 'AUTO_APPROVE', 'AUTO_REJECT', 'ABORT']);

export const visibility = z.enum(['self', 'group', 'global']);

const hitlConfig = fields({
  approvalTimeout: text
    .optional()
    .describe('How long a pause may last, as an ISO 8601 duration such as PT15M.'),
  timeoutPolicy: timeoutPolicy.optional().describe('What the server does when that time is up.'),
  pauseReason: text.optional().describe('Shown to the reviewer.'),
  toolApprovals: freeMap.optional().describe('Which tool calls of a model need approval.'),
});

const userMemoryConfig = fields({
  defaultVisibility: text.default('self').describe('Who loads long-term properties: self, group or global.'),
  maxRecallEntries: integer.default(50).describe('How many entries a new conversation loads.'),
  maxEntriesPerUser: integer.optional(),
  onCapReached: text.optional(),
  recallOrder: text.optional(),
  autoRecallCategories: z.array(text).optional(),
  guardrails: freeMap.optional(),
  dream: freeMap.optional(),
});

export const agent = fields(
  {
    name: text.optional().describe('The name shown in Botbench and on the server.'),
    description: text.optional(),
    workflows: list(text).describe('Workflow files, such as "workflows/main.json". They run in this order.'),
    capabilities: list(
      fields({
        skill: text.optional().describe('What a capabilityMatch condition looks for.'),
        attributes: z.record(z.string(), text).optional(),
        confidence: text.default('medium').meta({ examples: ['high', 'medium', 'low'] }),
      }),
    ),
    memoryPolicy: fields({
      strictWriteDiscipline: fields({
        enabled: flag.default(false).describe('A failed step leaves the action task_failed_ plus its type.'),
        onFailure: text.optional(),
      }).optional(),
    }).optional(),
    hitlConfig: hitlConfig.optional().describe('How pauses for a human reviewer behave.'),
    enableMemoryTools: flag.default(false).describe('Makes userMemoryConfig apply.'),
    userMemoryConfig: userMemoryConfig.optional(),
    channels: z.array(freeMap).optional().meta({ deprecated: true }),
    a2aEnabled: flag.optional(),
    a2aSkills: z.array(text).optional(),
    identity: freeMap.optional(),
    security: freeMap.optional(),
    sessionManagement: freeMap.optional(),
  },
  ['workflows'],
);
