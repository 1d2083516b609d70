import { z } from 'zod';
import { findGroup } from '#main/discussions/find-group';
import { fileOf } from '#main/discussions/speakers';
import type { Bench } from '#main/workbench/bench';
import { VERDICTS } from '#shared/conversation/tools';
import { isWaiting, type Discussion } from '#shared/discussions/discussion';
import { Refusal } from '#shared/problems/refusal';
import { filled, groupId, jsonText, numberText, text } from '../arguments';
import { tool } from '../tool';
import { awaitOutcome, describeDiscussion, summarize } from './discussions';

const limit = numberText('How many to give at most; 100 if left out.');
const discussion = { groupId: groupId.optional(), conversationId: filled('The discussion’s id.') };

export const groupApprovalTools = [
  tool({
    name: 'list_group_pending_approvals',
    description: 'List a group’s discussions that wait for a reviewer or a human member.',
    effect: 'reads',
    input: { groupId, limit },
    run: (input, { bench }) => listWaiting(bench, input),
  }),
  tool({
    name: 'list_all_group_pending_approvals',
    description: 'List the discussions of all groups that wait for a reviewer or a human member.',
    effect: 'reads',
    input: { limit },
    run: (input, { bench }) => listWaiting(bench, input),
  }),
  tool({
    name: 'get_group_approval_status',
    description: 'Tell whether a discussion waits, after which phase, and for whom.',
    effect: 'reads',
    input: {
      ...discussion,
      detail: z.enum(['summary', 'full']).default('summary').describe('"full" adds the transcript.'),
    },
    async run({ detail, ...input }, { bench }) {
      const found = await named(bench, input);
      return { ...summarize(found), ...(detail === 'full' && describeDiscussion(found)) };
    },
  }),
  tool({
    name: 'approve_group_phase',
    description:
      'Approve a phase, so that the discussion goes on, or reject it, so that it fails. Waits for the rest.',
    effect: 'runs',
    input: {
      ...discussion,
      verdict: z.enum(VERDICTS).describe('Holds for the whole phase.'),
      note: text('The reviewer’s reason.').optional(),
      taskApprovalsJson: jsonText('Leave it out: only a server runs tasks.').optional(),
    },
    async run({ verdict, note, taskApprovalsJson = '', ...input }, { bench }) {
      if (/[^\s{}]/.test(taskApprovalsJson))
        throw new Refusal(
          'invalid',
          'Only a server runs tasks. Leave taskApprovalsJson out to decide on the phase.',
        );
      const { id } = await named(bench, input);
      return awaitOutcome(bench.discussions, await bench.discussions.review(id, { verdict, note }));
    },
  }),
  tool({
    name: 'submit_group_human_input',
    description: 'Speak for the human member whose turn it is. Waits for the rest of the discussion.',
    effect: 'runs',
    input: {
      ...discussion,
      memberId: filled('The memberId of pendingHumanInput.'),
      content: filled('What the member says.'),
    },
    async run({ memberId, content, ...input }, { bench }) {
      const { id, pendingHumanInput: pending } = await named(bench, input);
      if (pending && pending.memberId !== memberId)
        throw new Refusal('conflict', `It is the turn of "${pending.memberId}". Speak for that member.`);
      return awaitOutcome(bench.discussions, await bench.discussions.speak(id, content));
    },
  }),
  tool({
    name: 'cancel_group_discussion',
    description: 'Stop a discussion that runs or waits. What was said stays readable.',
    effect: 'destroys',
    input: discussion,
    run: async (input, { bench }) =>
      summarize(await bench.discussions.cancel((await named(bench, input)).id)),
  }),
];

async function listWaiting(bench: Bench, input: { groupId?: string; limit?: number }): Promise<object[]> {
  const all = await bench.discussions.list(input.groupId);
  return all
    .filter(isWaiting)
    .slice(0, input.limit ?? 100)
    .map(summarize);
}

async function named(
  { discussions, project }: Bench,
  { groupId, conversationId }: { groupId?: string; conversationId: string },
): Promise<Discussion> {
  const found = await discussions.get(conversationId);
  if (!groupId || groupId === found.groupId || findGroup(project, groupId) === fileOf(project, found.groupId))
    return found;
  throw new Refusal('invalid', `This discussion belongs to the group ${found.groupId}. Name that one.`);
}
