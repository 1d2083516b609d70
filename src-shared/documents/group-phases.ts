import { z } from 'zod';
import { decimal, fields, flag, integer, list, text, word } from './fields';

const PHASE_TYPES = [
  'OPINION',
  'CRITIQUE',
  'REVISION',
  'CHALLENGE',
  'DEFENSE',
  'ARGUE',
  'REBUTTAL',
  'SYNTHESIS',
  'PLAN',
  'EXECUTE',
  'VERIFY',
  'VOTE',
  'PROPOSAL',
  'BARGAIN',
  'RETRO',
] as const;

const convergence = fields({
  enabled: flag.default(false).describe('Ends the repeats once the members agree.'),
  minRepeats: integer.default(2).describe('How many repeats run in any case.'),
  threshold: decimal.default(0.8).describe('The agreement, from 0 to 1, that ends them.'),
  judge: word(['MODERATOR', 'SERVICE'], 'Who measures the agreement.'),
});

const vote = fields({
  method: z
    .enum(['MAJORITY', 'APPROVAL'])
    .default('MAJORITY')
    .describe('One choice for each member, or several.'),
  optionsSource: z
    .enum(['LAST_SYNTHESIS', 'EXPLICIT'])
    .default('LAST_SYNTHESIS')
    .describe('Where the options come from.'),
  options: list(text).describe('The options under EXPLICIT.'),
  quorum: decimal.default(0.5).describe('The share of members who must vote.'),
  weights: z.record(z.string(), decimal).optional().describe('The weight of a vote, by agent id.'),
  weightByConfidence: flag.default(false),
  tiePolicy: z.enum(['MODERATOR_DECIDES', 'HUMAN_DECIDES', 'NO_DECISION']).optional(),
});

export const phase = fields({
  name: text.optional().describe('Names the phase in the transcript.'),
  type: z.enum(PHASE_TYPES).optional().describe('What the speakers are asked to do.'),
  participants: word(['ALL', 'MODERATOR'], 'ALL, MODERATOR, or ROLE: and a role, such as ROLE:PRO.'),
  turnOrder: z
    .enum(['SEQUENTIAL', 'PARALLEL'])
    .default('SEQUENTIAL')
    .describe('One after another, or all at once.'),
  contextScope: z
    .enum(['NONE', 'FULL', 'LAST_PHASE', 'ANONYMOUS', 'OWN_FEEDBACK', 'TASK_ONLY', 'TASK_WITH_DEPS'])
    .optional()
    .describe('How much of the transcript a speaker sees.'),
  targetEachPeer: flag.default(false).describe('Each speaker answers each other member separately.'),
  inputTemplate: text
    .optional()
    .describe('Replaces the built-in message to a speaker. It can use {question}.'),
  repeats: integer.default(1).describe('How often the phase runs.'),
  requiresApproval: flag.default(false).describe('The discussion waits for a reviewer after this phase.'),
  allowAbstention: flag.default(false).describe('A speaker with nothing to add may pass.'),
  convergence: convergence.optional(),
  voteConfig: vote.optional().describe('How a VOTE phase counts.'),
  skipIf: z.enum(['AGREEMENT_REACHED']).optional().describe('When the phase is left out.'),
});

export type Phase = z.infer<typeof phase>;
