import { z } from 'zod';
import { memoryOf, type Conversation } from '#main/conversations/conversation';
import { VERDICTS } from '#shared/conversation/tools';
import { Refusal } from '#shared/problems/refusal';
import { snapshot } from '../../server/snapshot';
import { apply } from '../../server/turns';
import { conversationId, numberText, text } from '../arguments';
import { tool } from '../tool';
import { describeConversation, recentConversations, takeTurn } from './conversations';

export const approvalTools = [
  tool({
    name: 'list_pending_approvals',
    description: 'List the conversations that are paused until a reviewer decides.',
    effect: 'reads',
    input: { limit: numberText('How many to give at most; 200 if left out.') },
    run: async ({ limit = 200 }, served) =>
      (await recentConversations(served))
        .filter(isPaused)
        .slice(0, limit)
        .map((conversation) => ({ ...describeConversation(conversation), ...describePause(conversation) })),
  }),
  tool({
    name: 'get_approval_status',
    description:
      'Tell whether a conversation is paused, by a rule or before tool calls, and which calls wait.',
    effect: 'reads',
    input: {
      conversationId,
      detail: z.enum(['summary', 'full']).default('summary').describe('"full" adds the whole memory.'),
    },
    async run({ conversationId, detail }, { bench }) {
      const conversation = await bench.conversations.get(conversationId);
      const memory = memoryOf(conversation);
      return {
        conversationId,
        state: memory.state,
        ...(isPaused(conversation) && describePause(conversation)),
        ...(detail === 'full' &&
          snapshot(conversation, memory, { isDetailed: true, currentStepOnly: false, parts: [] })),
      };
    },
  }),
  tool({
    name: 'resume_conversation',
    description: 'Approve or reject what a paused conversation waits for. Gives the rest of the reply.',
    effect: 'runs',
    input: {
      conversationId,
      verdict: z.enum(VERDICTS).describe('Holds for all tool calls that wait.'),
      note: text('The reviewer’s reason.').optional(),
    },
    run: async ({ conversationId, ...review }, served) =>
      takeTurn(served, await served.bench.conversations.get(conversationId), { kind: 'resume', ...review }),
  }),
  tool({
    name: 'cancel_conversation',
    description:
      'Give up a paused turn without a verdict. Nothing that waited runs, and the conversation can go on.',
    effect: 'destroys',
    input: { conversationId },
    async run({ conversationId }, served) {
      const conversation = await served.bench.conversations.get(conversationId);
      if (!isPaused(conversation))
        throw new Refusal(
          'conflict',
          `The conversation is ${memoryOf(conversation).state}, so there is nothing to cancel.`,
        );
      await apply(served, conversation, { kind: 'set-state', state: 'READY' });
      return { status: 'CANCELLED', conversationId };
    },
  }),
];

function isPaused(conversation: Conversation): boolean {
  return memoryOf(conversation).state === 'AWAITING_HUMAN';
}

function describePause(conversation: Conversation): object {
  const turn = memoryOf(conversation).history?.turn;
  const pause = turn?.tools?.pause;
  return {
    pauseType: pause ? 'TOOL_CALL' : 'RULE',
    pausedAt: turn && new Date(turn.time).toISOString(),
    pauseReason: pause?.reason,
    input: turn?.fields.input,
    actions: turn?.fields.actions,
    toolCalls: pause?.calls.map(({ source, ...call }) => call),
  };
}
