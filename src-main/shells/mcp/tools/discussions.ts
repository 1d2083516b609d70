import type { Discussions } from '#main/discussions/discussions';
import { latestQuestion, type Discussion } from '#shared/discussions/discussion';
import { filled, groupId, page, text } from '../arguments';
import { tool } from '../tool';

const question = filled('What to discuss.');
const groupConversationId = filled('The discussion’s id.');
const agenda = {
  groupId,
  question,
  userId: text('Who asks; the members see this user’s memories. A new one if left out.').optional(),
};

const NEXT_TOOLS: Partial<Record<Discussion['state'], string>> = {
  IN_PROGRESS: 'read_group_conversation',
  AWAITING_APPROVAL: 'approve_group_phase',
  AWAITING_HUMAN_INPUT: 'submit_group_human_input',
};

export const discussionTools = [
  tool({
    name: 'discuss_with_group',
    description:
      'Have a group discuss a question, and wait until it ends or needs a person. Gives the transcript and the answer. Each contribution names the conversation and turn that explain takes.',
    effect: 'runs',
    input: agenda,
    run: (input, { bench: { discussions } }) => awaitOutcome(discussions, start(discussions, input)),
  }),
  tool({
    name: 'start_group_discussion',
    description: 'Have a group discuss a question in the background. Follow it with read_group_conversation.',
    effect: 'runs',
    input: agenda,
    run: (input, { bench }) => summarize(start(bench.discussions, input)),
  }),
  tool({
    name: 'read_group_conversation',
    description: 'Read a discussion as far as it has come: its state, transcript and answer.',
    effect: 'reads',
    input: { groupConversationId },
    run: async (input, { bench }) =>
      describeDiscussion(await bench.discussions.get(input.groupConversationId)),
  }),
  tool({
    name: 'list_group_conversations',
    description: 'List a group’s discussions, the newest first, also those held in the window.',
    effect: 'reads',
    input: { groupId, ...page },
    run: async ({ groupId, index = 0, limit = 20 }, { bench }) =>
      (await bench.discussions.list(groupId)).slice(index * limit, (index + 1) * limit).map(summarize),
  }),
  tool({
    name: 'followup_with_member',
    description: 'Ask one member of a completed discussion. The answer ends the transcript.',
    effect: 'runs',
    input: { groupConversationId, targetAgentId: filled('The member’s id, file or display name.'), question },
    run: async ({ groupConversationId: id, targetAgentId, question }, { bench: { discussions } }) =>
      awaitOutcome(discussions, await discussions.followUp(id, targetAgentId, question)),
  }),
  tool({
    name: 'continue_group_discussion',
    description: 'Put another question to a completed discussion. Its members remember what was said.',
    effect: 'runs',
    input: { groupConversationId, question },
    run: async ({ groupConversationId: id, question }, { bench: { discussions } }) =>
      awaitOutcome(discussions, await discussions.continue(id, question)),
  }),
  tool({
    name: 'close_group_conversation',
    description: 'End a discussion for good, and its members’ conversations. It stays readable.',
    effect: 'destroys',
    input: { groupConversationId },
    run: async (input, { bench }) => summarize(await bench.discussions.close(input.groupConversationId)),
  }),
  tool({
    name: 'delete_group_conversation',
    description: 'Erase a discussion and its members’ conversations.',
    effect: 'destroys',
    input: { groupConversationId },
    async run({ groupConversationId }, { bench }) {
      await bench.discussions.delete(groupConversationId);
      return { action: 'deleted', groupConversationId };
    },
  }),
];

function start(
  discussions: Discussions,
  input: { groupId: string; question: string; userId?: string },
): Discussion {
  return discussions.start({
    group: input.groupId,
    question: input.question,
    userId: input.userId || undefined,
  });
}

export async function awaitOutcome(discussions: Discussions, { id }: Discussion): Promise<object> {
  return describeDiscussion(await discussions.outcome(id));
}

export function describeDiscussion({ progress, transcript, ...discussion }: Discussion): object {
  return {
    groupConversationId: discussion.id,
    ...discussion,
    transcript: transcript.map(({ turn, ...entry }) => ({
      ...entry,
      conversationId: turn?.conversationId,
      turn: turn?.moment,
    })),
    suggestNextTool: NEXT_TOOLS[discussion.state],
  };
}

export function summarize(discussion: Discussion): object {
  const { id, groupId, userId, state, pendingHumanInput, created, lastModified, transcript } = discussion;
  return {
    groupConversationId: id,
    groupId,
    userId,
    state,
    question: latestQuestion(discussion),
    latestPhase: transcript.at(-1)?.phaseName,
    pendingHumanInput,
    created,
    lastModified,
    suggestNextTool: NEXT_TOOLS[state],
  };
}
