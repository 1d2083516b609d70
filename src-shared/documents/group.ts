// Agents that discuss a question. Where EDDI has the id of an agent or group, a project may name its file.
import { z } from 'zod';
import { pauseSettings } from './approvals';
import { decimal, fields, flag, integer, list, settings, text, word } from './fields';
import { phase } from './group-phases';
import { prices } from './llm-cascade';

export const GROUP_STYLES = [
  'ROUND_TABLE',
  'PEER_REVIEW',
  'DEVIL_ADVOCATE',
  'DELPHI',
  'DEBATE',
  'TASK_FORCE',
  'NEGOTIATION',
  'CUSTOM',
] as const;

const AGENT = 'its file, such as "agents/main.json", or the id of one outside this project.';
const assignmentMode = z
  .enum(['ROLE', 'BID'])
  .optional()
  .describe('Whether tasks go by role or to the best bid.');

const member = fields({
  agentId: text.default('').describe(`The agent or group: ${AGENT}`),
  displayName: text.optional().describe('What the transcript and the other members call it.'),
  role: text.optional().meta({
    description: 'A debate needs PRO and CON; a devil’s advocate, DEVIL_ADVOCATE.',
    examples: ['PRO', 'CON', 'DEVIL_ADVOCATE'],
  }),
  speakingOrder: integer.optional().describe('Lower numbers speak first; members without one speak last.'),
  memberType: z
    .enum(['AGENT', 'GROUP', 'HUMAN'])
    .default('AGENT')
    .describe('A GROUP answers with the result of its own discussion.'),
});

const protocol = settings({
  agentTimeoutSeconds: integer.default(180).describe('How long a member may take.'),
  onAgentFailure: z
    .enum(['SKIP', 'RETRY', 'ABORT'])
    .default('SKIP')
    .describe('If a member fails or takes too long.'),
  maxRetries: integer.default(2).describe('Further attempts under RETRY.'),
  onMemberUnavailable: z.enum(['SKIP', 'FAIL']).default('SKIP').describe('If a member is not deployed.'),
  maxTurns: integer.optional().describe('How many contributions a discussion may have.'),
  maxCostPerDiscussion: decimal.optional().describe('In US dollars.'),
  onCostExceeded: z.enum(['SYNTHESIZE_NOW', 'ABORT']).default('SYNTHESIZE_NOW').describe('If that is spent.'),
});

const task = fields({
  subject: text.describe('Names the task.'),
  description: text.describe('What is to be done.'),
  assignToRole: text.default('ALL').describe('Who may take it.'),
  dependsOn: list(text).describe('The subjects of tasks that come first.'),
  priority: integer.default(0),
  assignmentMode,
});

export const dynamicAgents = fields({
  enabled: flag.default(false).describe('Members may bring in other agents.'),
  allowCreation: flag.default(false).describe('They may create agents.'),
  allowRecruitment: flag.default(false).describe('They may recruit deployed agents.'),
  allowDelegation: flag.default(true).describe('They may ask other agents.'),
  maxCreatedAgentsPerDiscussion: integer.default(5),
  maxRecruitedAgentsPerDiscussion: integer.default(10),
  maxDelegationsPerTask: integer.default(3),
  maxDelegationDepth: integer.default(3).describe('How long a chain of agents asking agents may get.'),
  delegationTimeoutSeconds: integer.default(60),
  allowedDelegationTargets: list(text).describe('The agents that may be asked. Empty means all.'),
  allowedProviders: list(text).describe('The providers of created agents. Empty means all.'),
  allowedModels: z.record(z.string(), z.array(text)).optional().describe('Their models, by provider.'),
  inheritParentModel: flag.default(true).describe('A created agent uses its creator’s model by default.'),
  lifecyclePolicy: word(
    ['ephemeral', 'keep-deployed', 'undeploy-only', 'agent-decides'],
    'What becomes of created agents afterwards.',
  ),
});

const facilitator = fields({
  enabled: flag.default(false),
  agentId: text.optional().describe(`The agent: ${AGENT}`),
  allowedMoves: list(
    z.enum(['CONTINUE', 'END_PHASE', 'EXTEND_PHASE', 'CALL_VOTE', 'RECRUIT', 'ESCALATE_HUMAN']),
  ),
  checkAfter: z.enum(['EACH_PHASE', 'EACH_REPEAT']).default('EACH_PHASE'),
  maxMovesPerDiscussion: integer.default(10),
  escalateTo: text.optional().describe('The person whom ESCALATE_HUMAN asks.'),
});

export const group = fields({
  name: text.optional().describe('Names the group, here and on the server.'),
  description: text.optional(),
  style: z
    .enum(GROUP_STYLES)
    .default('ROUND_TABLE')
    .describe('Gives the phases, unless the group lists its own.'),
  members: list(member).describe('Who takes part; at most 100.'),
  moderatorAgentId: text.optional().describe(`The agent that sums up: ${AGENT}`),
  maxRounds: integer.default(2).describe('The rounds of a round table or Delphi; at most 50.'),
  phases: list(phase).describe('The course of the discussion. They replace those of the style.'),
  protocol: protocol.describe('Limits, and what happens when a member fails.'),
  recordDissents: flag.default(false).describe('Members may object to the summary.'),
  tasks: list(task).describe('The work of a task force. Without any, the moderator plans it.'),
  dynamicAgents: dynamicAgents.optional().describe('Limits on creating, recruiting and asking other agents.'),
  hitlConfig: fields({
    approvalTimeout: pauseSettings.approvalTimeout,
    timeoutPolicy: pauseSettings.timeoutPolicy,
    granularity: z.enum(['PHASE', 'TASK']).default('PHASE').describe('What a reviewer approves.'),
    onTaskRejection: z.enum(['FAIL', 'RETRY']).default('FAIL'),
  })
    .optional()
    .describe('How pauses for a human reviewer behave.'),
  facilitator: facilitator.optional().describe('An agent that steers the discussion.'),
  contextWindow: fields({
    enabled: flag.default(false),
    maxRecentEntries: integer.default(30).describe('How many contributions a speaker sees in full.'),
    summarizeOverflow: flag.optional().describe('Older ones are summarised instead of dropped.'),
    llmProvider: text.optional(),
    llmModel: text.optional(),
    ...prices,
  })
    .optional()
    .describe('Bounds the transcript that speakers see.'),
  taskListConfig: fields({
    allowAgentTaskCreation: flag.default(false),
    maxAgentAddedTasksPerDiscussion: integer.default(20),
    maxPerTurn: integer.default(3),
    assignmentMode,
  })
    .optional()
    .describe('Lets members add tasks.'),
  artifactConfig: fields({
    allowArtifactTools: flag.default(false),
    maxArtifactsPerDiscussion: integer.default(5),
    validators: list(
      fields({ kind: z.enum(['JSON_SCHEMA', 'REGEX', 'MAX_LENGTH']).optional(), spec: text.optional() }),
    ),
  })
    .optional()
    .describe('Documents that members write together.'),
  humanMemberConfig: fields({
    turnTimeout: text.optional().describe('An ISO 8601 duration such as PT15M.'),
    onTimeout: z.enum(['SKIP_TURN', 'ABORT']).default('SKIP_TURN'),
  })
    .optional()
    .describe('How long the group waits for a human member.'),
  retroConfig: fields({ maxLessonsPerRun: integer.default(3), maxStoredLessons: integer.default(50) })
    .optional()
    .describe('How many lessons a RETRO phase keeps.'),
});

export type DynamicAgents = z.infer<typeof dynamicAgents>;
export type Group = z.infer<typeof group>;
export type GroupMember = z.infer<typeof member>;
