import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { temporaryFolder } from '../../../test-support/folders';
import { groupFiles } from '../../../test-support/groups';
import { assistantIn } from '../../../test-support/mcp';

const question = 'Open on Sundays?';
const VIEWS = { name: 'Views', type: 'OPINION' };
const SUMMARY = { name: 'Summary', type: 'SYNTHESIS', participants: 'MODERATOR' };

async function openPanel(group: object = { phases: [VIEWS, SUMMARY] }) {
  const folder = temporaryFolder(groupFiles(group));
  const { call } = await assistantIn(folder);
  return { call, folder, discuss: () => call('discuss_with_group', { groupId: 'Panel', question }) };
}

describe('a group', () => {
  test('is created, discusses, is changed and is deleted', async () => {
    const { call, folder } = await openPanel();
    const { agentId: ann } = await call('get_agent', { agentId: 'agents/ann.json' });
    const { groupId, file } = await call('create_group', {
      name: 'Critics',
      memberAgentIds: `${ann}, agents/bob.json`,
      memberDisplayNames: 'Ann, Bob',
      memberRoles: 'PARTICIPANT, devil_advocate',
      moderatorAgentId: 'agents/chair.json',
      style: 'DEVIL_ADVOCATE',
      maxTurns: '9',
    });
    expect(JSON.parse(readFileSync(join(folder, file), 'utf8'))).toEqual({
      name: 'Critics',
      style: 'DEVIL_ADVOCATE',
      members: [
        { agentId: 'agents/ann.json', displayName: 'Ann' },
        { agentId: 'agents/bob.json', displayName: 'Bob', role: 'DEVIL_ADVOCATE' },
      ],
      moderatorAgentId: 'agents/chair.json',
      protocol: { maxTurns: 9 },
    });
    const { transcript, synthesizedAnswer } = await call('discuss_with_group', { groupId, question });
    expect(synthesizedAnswer).toBe('chair speaks');
    const { conversationId, turn, ...challenge } = transcript[3];
    expect(challenge).toMatchObject({ type: 'CHALLENGE', speakerDisplayName: 'Bob' });
    expect(await call('explain', { conversationId, turn })).toContain('Reply: bob speaks');

    const { configuration } = await call('read_group', { groupId });
    expect(configuration.members[0].agentId).toBe(ann);
    const configJson = JSON.stringify({ ...configuration, style: 'NEGOTIATION' });
    expect(await call('update_group', { groupId, version: '1', configJson })).toMatchObject({
      version: 2,
      cannotDiscussHere: expect.stringContaining('Only a server'),
    });
    await expect(call('update_group', { groupId, version: '1', configJson })).rejects.toThrow(
      'not the latest',
    );
    expect(await call('list_groups', { filter: 'crit' })).toMatchObject([
      { id: groupId, style: 'NEGOTIATION', memberCount: 2 },
    ]);
    expect(await call('list_groups', { index: '1', limit: '1' })).toMatchObject([{ name: 'Panel' }]);
    await call('delete_group', { groupId, version: '0' });
    expect(existsSync(join(folder, file))).toBe(false);
  });

  test('is not created from lists that do not fit', async () => {
    const { call } = await openPanel();
    const create = (more: object) =>
      call('create_group', { name: 'X', memberAgentIds: 'agents/ann.json', ...more });
    await expect(create({ memberDisplayNames: 'Smith, Ann' })).rejects.toThrow(
      'memberDisplayNames has 2 items',
    );
    await expect(create({ memberTypes: 'ROBOT' })).rejects.toThrow('AGENT');
    await expect(create({ tasks: '[' })).rejects.toThrow('tasks is not valid JSON');
    expect(await call('list_groups')).toHaveLength(1);
  });

  test('has styles, which tell their phases and whether they run here', async () => {
    const styles = await (await openPanel()).call('describe_discussion_styles');
    expect(styles[2].phases[1]).toEqual({ name: "Devil's Challenge", participants: 'ROLE:DEVIL_ADVOCATE' });
    expect(styles).toContainEqual(expect.objectContaining({ style: 'TASK_FORCE', runsHere: false }));
  });
});

describe('a discussion', () => {
  test('runs in the background, takes more questions, and is closed and erased', async () => {
    const { call } = await openPanel();
    const { groupConversationId, groupId, state } = await call('start_group_discussion', {
      groupId: 'panel',
      question,
    });
    expect(state).toBe('IN_PROGRESS');
    const read = () => call('read_group_conversation', { groupConversationId });
    await expect.poll(async () => (await read()).state, { timeout: 10_000 }).toBe('COMPLETED');

    const asked = await call('followup_with_member', {
      groupConversationId,
      targetAgentId: 'Bob',
      question: 'Why?',
    });
    expect(asked.transcript.at(-1)).toMatchObject({ type: 'FOLLOW_UP', content: 'bob speaks' });
    const again = await call('continue_group_discussion', { groupConversationId, question: 'And Mondays?' });
    expect(again.transcript).toHaveLength(asked.transcript.length + 4);
    await call('close_group_conversation', { groupConversationId });
    expect(await call('list_group_conversations', { groupId })).toMatchObject([
      { groupConversationId, state: 'CLOSED', question: 'And Mondays?' },
    ]);
    await call('delete_group_conversation', { groupConversationId });
    await expect(read()).rejects.toThrow('There is no discussion');
  });

  test('waits for a reviewer, who approves, rejects or cancels', async () => {
    const { call, discuss } = await openPanel({ phases: [{ ...VIEWS, requiresApproval: true }, SUMMARY] });
    const { id: conversationId, groupId, suggestNextTool } = await discuss();
    expect(suggestNextTool).toBe('approve_group_phase');
    const waiting = { groupConversationId: conversationId, state: 'AWAITING_APPROVAL', latestPhase: 'Views' };
    expect(await call('list_group_pending_approvals', { groupId })).toMatchObject([waiting]);
    expect(await call('list_all_group_pending_approvals')).toMatchObject([waiting]);
    expect(await call('get_group_approval_status', { groupId, conversationId })).toMatchObject(waiting);

    const approve = (more: object) =>
      call('approve_group_phase', { conversationId, verdict: 'APPROVED', ...more });
    await call('create_group', { name: 'Other', memberAgentIds: 'agents/ann.json' });
    await expect(approve({ groupId: 'Other' })).rejects.toThrow(`belongs to the group ${groupId}`);
    await expect(approve({ taskApprovalsJson: '{"a":"REJECTED"}' })).rejects.toThrow(
      'Only a server runs tasks',
    );
    expect(await approve({ groupId })).toMatchObject({
      state: 'COMPLETED',
      synthesizedAnswer: 'chair speaks',
    });
    expect((await approve({ conversationId: (await discuss()).id, verdict: 'REJECTED' })).state).toBe(
      'FAILED',
    );
    const cancelled = await call('cancel_group_discussion', {
      groupId,
      conversationId: (await discuss()).id,
    });
    expect(cancelled.state).toBe('CANCELLED');
    expect(await call('list_all_group_pending_approvals')).toEqual([]);
  });

  test('hears the human member whose turn it is', async () => {
    const members = [{ agentId: 'owner', displayName: 'Owner', memberType: 'HUMAN' }];
    const { call, discuss } = await openPanel({ members, phases: [VIEWS, SUMMARY] });
    const { id: conversationId } = await discuss();
    const speak = (memberId: string) =>
      call('submit_group_human_input', { conversationId, memberId, content: 'No.' });
    await expect(speak('guest')).rejects.toThrow('It is the turn of "owner"');
    expect((await speak('owner')).transcript[1]).toMatchObject({
      speakerDisplayName: 'Owner',
      content: 'No.',
    });
  });
});
