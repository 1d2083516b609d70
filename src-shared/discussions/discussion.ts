// A group's talk about one question. Fields that the server has go by its names.
import { z } from 'zod';

const entry = z.object({
  type: z.enum([
    'QUESTION',
    'OPINION',
    'CRITIQUE',
    'REVISION',
    'CHALLENGE',
    'DEFENSE',
    'ARGUMENT',
    'REBUTTAL',
    'SYNTHESIS',
    'DISSENT',
    'CONVERGENCE',
    'FOLLOW_UP',
    'ABSTAINED',
    'SKIPPED',
    'ERROR',
  ]),
  speakerAgentId: z.string().optional(),
  speakerDisplayName: z.string(),
  targetAgentId: z.string().optional(),
  /** Absent if the speaker said nothing. */
  content: z.string().optional(),
  errorReason: z.string().optional(),
  /** -1 outside the phases. */
  phaseIndex: z.int(),
  phaseName: z.string(),
  timestamp: z.string(),
  /** Which run of a repeated phase, from 1. */
  repeat: z.int().optional(),
  /** Where the speaker's own conversation has this turn. */
  turn: z.object({ conversationId: z.string(), moment: z.int() }).optional(),
  /** The discussion that a member group held for this. */
  discussionId: z.string().optional(),
});

const speaker = z.object({
  agentId: z.string(),
  displayName: z.string(),
  role: z.string().optional(),
  memberType: z.enum(['AGENT', 'GROUP', 'HUMAN']),
});

/** Where a discussion goes on. */
const progress = z.object({
  phase: z.int(),
  repeat: z.int(),
  /** How many of the repeat's turns are over, and how long the transcript and the list of recruits were before them. */
  within: z.object({ turns: z.int(), entries: z.int(), recruits: z.int() }).optional(),
  /** Since the last question. */
  turnsTaken: z.int(),
  isOverBudget: z.boolean(),
});

export const discussion = z.object({
  id: z.string(),
  groupId: z.string(),
  /** The group's file. */
  group: z.string(),
  userId: z.string(),
  state: z.enum([
    'IN_PROGRESS',
    'AWAITING_APPROVAL',
    'AWAITING_HUMAN_INPUT',
    'COMPLETED',
    'FAILED',
    'CANCELLED',
    'CLOSED',
  ]),
  originalQuestion: z.string(),
  transcript: z.array(entry),
  synthesizedAnswer: z.string().optional(),
  /** A debate's verdict. A tie has no winner. */
  decision: z
    .object({
      type: z.literal('VERDICT'),
      winner: z.enum(['PRO', 'CON']).optional(),
      tally: z.record(z.string(), z.number()),
      outcome: z.string(),
      raw: z.string(),
    })
    .optional(),
  pendingHumanInput: z
    .object({ memberId: z.string(), displayName: z.string(), prompt: z.string() })
    .optional(),
  memberConversationIds: z.record(z.string(), z.string()),
  memberDisplayNames: z.record(z.string(), z.string()),
  /** Recruited by members. */
  dynamicMembers: z.array(speaker),
  /** In US dollars. */
  totalCost: z.number(),
  /** How many groups this one is inside. */
  depth: z.int(),
  /** What a server would have done otherwise. */
  warnings: z.array(z.string()),
  progress,
  created: z.string(),
  lastModified: z.string(),
});

export type Discussion = z.infer<typeof discussion>;
export type Entry = z.infer<typeof entry>;
export type Speaker = z.infer<typeof speaker>;

export function isWaiting({ state }: Discussion): boolean {
  return state === 'AWAITING_APPROVAL' || state === 'AWAITING_HUMAN_INPUT';
}

/** A discussion can be continued with another question. */
export function latestQuestion({ transcript, originalQuestion }: Discussion): string {
  return transcript.findLast(({ type }) => type === 'QUESTION')?.content ?? originalQuestion;
}
