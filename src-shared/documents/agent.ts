import { z } from 'zod';
import { pauseSettings, toolApprovals } from './approvals';
import { fields, flag, freeMap, list, text } from './fields';
import { userMemoryConfig } from './user-memory';

export const visibility = z.enum(['self', 'group', 'global']);

const hitlConfig = fields({
  ...pauseSettings,
  toolApprovals: toolApprovals.optional().describe('Which tool calls of a model need approval.'),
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
    userMemoryConfig: userMemoryConfig
      .optional()
      .describe('What is remembered of a user between conversations.'),
    channels: z.array(freeMap).optional().meta({ deprecated: true }),
    a2aEnabled: flag.optional(),
    a2aSkills: z.array(text).optional(),
    identity: freeMap.optional(),
    security: freeMap.optional(),
    sessionManagement: freeMap.optional(),
  },
  ['workflows'],
);
