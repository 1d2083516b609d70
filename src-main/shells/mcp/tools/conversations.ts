import { z } from 'zod';
import { memoryOf, replyOf, userOf, type Conversation, type Moment } from '#main/conversations/conversation';
import { offerOf, textOf } from '#shared/conversation/said';
import type { Stimulus } from '#shared/conversation/stimulus';
import { Refusal } from '#shared/problems/refusal';
import { CONVERSATION_URI, logLines, snapshot } from '../../server/snapshot';
import type { Served } from '../../server/served';
import { apply } from '../../server/turns';
import {
  agentId,
  conversationId,
  environment,
  filled,
  findAgentId,
  flag,
  limit,
  message,
  splitList,
  text,
} from '../arguments';
import { tool } from '../tool';

/** A conversation knows its agent and environment, but EDDI's tools take them all the same. */
const unneeded = {
  agentId: agentId.optional(),
  environment: text('Not needed: a conversation stays where it began.').optional(),
};

const STATES = ['READY', 'IN_PROGRESS', 'ENDED', 'EXECUTION_INTERRUPTED', 'ERROR', 'AWAITING_HUMAN'] as const;

export const conversationTools = [
  tool({
    name: 'create_conversation',
    description: 'Start a conversation with a deployed agent. Gives its id and the greeting.',
    effect: 'runs',
    input: { agentId, environment },
    async run(input, served) {
      const conversation = await start(served, input);
      return {
        ...describeTurn(served, conversation, 0),
        conversationUri: CONVERSATION_URI + conversation.participants.conversationId,
      };
    },
  }),
  tool({
    name: 'talk_to_agent',
    description: 'Send a message in a conversation. Gives the reply, its quick replies and its actions.',
    effect: 'runs',
    input: { ...unneeded, conversationId, message },
    run: async (input, served) => say(served, await named(served, input), input.message),
  }),
  tool({
    name: 'chat_with_agent',
    description:
      'Send a message to a deployed agent and get its reply. Starts a conversation unless one is named; pass the conversationId of the result to go on.',
    effect: 'runs',
    input: {
      agentId,
      message,
      conversationId: text('A conversation to go on with.').optional(),
      environment,
    },
    async run({ conversationId, ...input }, served) {
      const conversation = conversationId
        ? await named(served, { ...input, conversationId })
        : await start(served, input);
      return say(served, conversation, input.message);
    },
  }),
  tool({
    name: 'chat_managed',
    description:
      'Send a message by intent instead of by agent. Each user has one conversation for each intent, which starts by itself. Needs a trigger (create_agent_trigger).',
    effect: 'runs',
    input: {
      intent: filled('The intent of a trigger.'),
      userId: filled('Who is talking.'),
      message,
      environment: text('Not needed: the trigger names the environment.').optional(),
    },
    async run({ intent, userId, message }, served) {
      const conversation = await served.triggers.join(intent, userId, undefined);
      return { intent, userId, ...(await say(served, conversation, message)) };
    },
  }),
  tool({
    name: 'read_conversation',
    description: 'Read a conversation’s memory: its state, outputs, properties and steps.',
    effect: 'reads',
    input: {
      ...unneeded,
      conversationId,
      currentStepOnly: flag('Only the latest turn.', true),
      returnDetailed: flag('Also what steps leave for one another, such as the parsed expressions.'),
      returningFields: text(
        'Comma-separated parts of the latest turn to keep: conversationOutputs, conversationProperties, conversationSteps.',
      ).optional(),
    },
    async run({ currentStepOnly, returnDetailed: isDetailed, returningFields, ...input }, served) {
      const conversation = await named(served, input);
      const options = { currentStepOnly, isDetailed, parts: splitList(returningFields) };
      return snapshot(conversation, memoryOf(conversation), options);
    },
  }),
  tool({
    name: 'read_conversation_log',
    description: 'Read a conversation as a plain transcript.',
    effect: 'reads',
    input: {
      conversationId,
      logSize: z.int().default(-1).describe('How many of the latest turns; -1 is all.'),
    },
    run: async (input, served) => logLines(memoryOf(await named(served, input)), input.logSize),
  }),
  tool({
    name: 'list_conversations',
    description: 'List an agent’s conversations, the last used first, also those held in the window.',
    effect: 'reads',
    input: {
      agentId,
      agentVersion: z.int().optional().describe('Only those with this version.'),
      conversationState: z.enum(STATES).optional().describe('Only those in this state.'),
      limit: limit(20),
    },
    async run({ agentVersion, conversationState, limit, ...input }, { bench }) {
      const agentId = findAgentId(bench.project, input.agentId);
      const conversations = (await recentConversations({ bench }))
        .map(describeConversation)
        .filter((each) => each.agentId === agentId && (!agentVersion || each.agentVersion === agentVersion))
        .filter((each) => !conversationState || each.conversationState === conversationState)
        .slice(0, limit);
      return { agentId, count: conversations.length, conversations };
    },
  }),
];

/** Each one is read from disk, so lists look no further back. */
const MOST_SEARCHED = 1000;

export function recentConversations({ bench }: Pick<Served, 'bench'>): Promise<Conversation[]> {
  return bench.conversations.latest(MOST_SEARCHED);
}

export function describeConversation(conversation: Conversation): Conversation['participants'] & {
  readonly environment: string;
  readonly conversationState: string;
  readonly conversationStepSize: number;
  readonly lastModifiedOn: number;
} {
  const { state, history } = memoryOf(conversation);
  return {
    ...conversation.participants,
    userId: userOf(conversation),
    environment: conversation.environment,
    conversationState: state,
    conversationStepSize: history?.length ?? 0,
    lastModifiedOn: conversation.updatedAt,
  };
}

/** Lets something happen, and tells what the bot answered. */
export async function takeTurn(
  served: Served,
  conversation: Conversation,
  stimulus: Stimulus,
): Promise<object> {
  const moment: Moment = await apply(served, conversation, stimulus);
  const now = await served.bench.conversations.get(conversation.participants.conversationId);
  return describeTurn(served, now, now.moments.lastIndexOf(moment));
}

function say(served: Served, conversation: Conversation, input: string): Promise<object> {
  return takeTurn(
    served,
    conversation,
    served.bench.asSent(conversation, { kind: 'say', input, context: new Map() }),
  );
}

function start(
  { bench, deployments }: Served,
  input: { agentId: string; environment: Conversation['environment'] },
): Promise<Conversation> {
  return deployments.start({
    environment: input.environment,
    agentId: findAgentId(bench.project, input.agentId),
  });
}

async function named(
  { bench }: Served,
  input: { conversationId: string; agentId?: string },
): Promise<Conversation> {
  const conversation = await bench.conversations.get(input.conversationId);
  const { agentId } = conversation.participants;
  if (!input.agentId || findAgentId(bench.project, input.agentId) === agentId) return conversation;
  throw new Refusal(
    'invalid',
    `This conversation is with the agent ${agentId}. Name that one, or start another.`,
  );
}

function describeTurn({ bench }: Served, conversation: Conversation, position: number): object {
  const { output, quickReplies, failure } = replyOf(conversation, position);
  const memory = memoryOf(conversation, position + 1);
  const { conversationId, agentId } = conversation.participants;
  const parts = output.map(textOf);
  const isPaused = memory.state === 'AWAITING_HUMAN';
  return {
    conversationId,
    agentId,
    environment: conversation.environment,
    turn: position,
    conversationState: memory.state,
    agentResponse: parts.join(' '),
    agentResponseParts: parts.length > 1 ? parts : undefined,
    quickReplies: quickReplies.map(offerOf),
    actions: memory.history?.turn.fields.actions ?? [],
    failure: failure && { message: failure.message, ...bench.project.locate(failure.source) },
    status: isPaused ? 'PAUSED_FOR_APPROVAL' : undefined,
    suggestNextTool: isPaused
      ? 'get_approval_status'
      : parts.length === 0 && position > 0
        ? 'explain'
        : undefined,
    response: snapshot(conversation, memory, { isDetailed: false, currentStepOnly: true, parts: [] }),
  };
}
