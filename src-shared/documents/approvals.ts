// Pauses for a human reviewer. A conversation in Botbench runs with values that the server refuses, so those are
// left to a check.
import { z } from 'zod';
import { fields, integer, list, text, word } from './fields';

export const TIMEOUT_POLICIES = ['WAIT_INDEFINITELY', 'AUTO_APPROVE', 'AUTO_REJECT', 'ABORT'] as const;
export const NO_PROGRESS_POLICIES = ['WAIT_FOR_HUMAN', 'AUTO_REJECT', 'ABORT'] as const;

const ON_TIMEOUT = 'What the server does when that time is up.';

export const pauseSettings = {
  approvalTimeout: text
    .optional()
    .describe('How long a pause may last, as an ISO 8601 duration such as PT15M.'),
  timeoutPolicy: z.enum(TIMEOUT_POLICIES).optional().describe(ON_TIMEOUT),
  pauseReason: text.optional().describe('Shown to the reviewer.'),
};

const toolPause = {
  ...pauseSettings,
  timeoutPolicy: text.optional().meta({ description: ON_TIMEOUT, examples: TIMEOUT_POLICIES }),
  pendingMessage: text
    .optional()
    .describe('What the user reads during the pause. {toolNames} names the waiting tools.'),
};

export const toolApprovals = fields({
  requireApproval: list(text).describe(
    'Tools that wait for a reviewer: NAME, SOURCE:NAME or http.post:/path, each with * for any text.',
  ),
  exempt: list(text).describe('Tools that never wait. Only the agent can exempt a tool; a task cannot.'),
  ...toolPause,
  maxPausesPerTurn: integer.optional().describe('How often one turn may pause, from 1 to 10. By default 3.'),
  maxAutoApprovalsPerTurn: integer
    .default(2)
    .describe('How often a timeout may approve in one turn, from 0 to 10.'),
  onNoProgress: word(NO_PROGRESS_POLICIES, 'What happens if the model asks for the same calls again.'),
  inGroupTurns: word(['REJECT'], 'What happens to such a call in a group discussion.'),
  rules: list(
    fields({
      match: text.optional().describe('The tools to which these settings apply, as a pattern.'),
      ...toolPause,
    }),
  ).describe('Other pause settings for some of the tools.'),
});

export type ToolApprovals = z.infer<typeof toolApprovals>;
