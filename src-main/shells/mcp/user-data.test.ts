import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { botbench } from '../../../test-support/cli';
import { temporaryFolder } from '../../../test-support/folders';
import { groupFiles } from '../../../test-support/groups';
import { assistantIn } from '../../../test-support/mcp';

const [ANN, BOB] = ['agents/ann.json', 'agents/bob.json'];
const FILES = {
  ...groupFiles({ maxRounds: 1 }),
  'triggers/help.json': { intent: 'help', agentDeployments: [{ agentId: ANN }] },
};

/** One run of `botbench mcp`, after which all is on disk. */
async function callOnce(folder: string, name: string, input: object) {
  const request = { jsonrpc: '2.0', id: 1, method: 'tools/call', params: { name, arguments: input } };
  const { output } = await botbench(folder, ['mcp'], `${JSON.stringify(request)}\n`);
  return JSON.parse(JSON.parse(output).result.content[0].text);
}

test('memories are written, reach a conversation, are found and are forgotten', async () => {
  const { call } = await assistantIn(temporaryFolder(FILES));
  const ask = (tool: string, more: object = {}) => call(tool, { userId: 'u1', ...more });
  await ask('upsert_user_memory', { key: 'tea', value: 'black', agentId: ANN });
  await ask('upsert_user_memory', { key: 'tea', value: 'Green', agentId: ANN, category: 'preference' });
  await ask('upsert_user_memory', { key: 'city', value: 'Graz', agentId: ANN, visibility: 'global' });

  const { conversationId } = await ask('chat_managed', { intent: 'help', message: 'hi' });
  expect(
    JSON.stringify((await call('read_conversation', { conversationId })).conversationProperties),
  ).toContain('Green');
  expect((await ask('list_user_memories', { limit: 1 })).count).toBe(1);
  expect((await ask('count_user_memories')).count).toBe(2);
  expect((await ask('get_visible_memories', { agentId: ANN })).count).toBe(2);
  expect((await ask('get_visible_memories', { agentId: BOB })).memories).toMatchObject([{ key: 'city' }]);
  expect((await ask('search_user_memories', { query: 'green' })).memories).toMatchObject([{ key: 'tea' }]);
  expect((await ask('get_memory_by_key', { key: 'city' })).value).toBe('Graz');

  await expect(ask('delete_all_user_memories', { confirmation: 'yes' })).rejects.toThrow('CONFIRM');
  expect((await ask('delete_all_user_memories', { confirmation: 'CONFIRM' })).entriesDeleted).toBe(2);
  await expect(ask('get_memory_by_key', { key: 'city' })).rejects.toThrow('Nothing is known');
});

test('a memory from an earlier run is deleted by its id alone', async () => {
  const folder = temporaryFolder(FILES);
  const entry = { userId: 'u1', key: 'tea', value: 'green', agentId: ANN };
  const { id: entryId } = await callOnce(folder, 'upsert_user_memory', entry);
  expect(await callOnce(folder, 'delete_user_memory', { entryId })).toEqual({ status: 'deleted', entryId });
  expect((await callOnce(folder, 'delete_user_memory', { entryId })).error).toContain('No user has');
});

test('all that is held on a user is exported and erased, and nothing of another', async () => {
  const folder = temporaryFolder(FILES);
  for (const userId of ['leaver', 'stayer'])
    await callOnce(folder, 'chat_managed', { userId, intent: 'help', message: `word of ${userId}` });
  const userId = 'leaver';
  await callOnce(folder, 'upsert_user_memory', { userId, key: 'k', value: 'word of leaver', agentId: ANN });
  await callOnce(folder, 'discuss_with_group', { userId, groupId: 'Panel', question: 'word of leaver' });

  const exported = await callOnce(folder, 'export_user_data', { userId });
  expect(exported).toMatchObject({
    memories: [{ key: 'k' }],
    conversations: { length: 4 },
    managedConversations: [{ intent: 'help' }],
    groupConversations: [{ originalQuestion: 'word of leaver' }],
  });
  expect(JSON.stringify(exported)).not.toContain('stayer');

  expect(await callOnce(folder, 'delete_user_data', { userId, confirmation: 'CONFIRM' })).toMatchObject({
    memoriesDeleted: 1,
    conversationsDeleted: 4,
    groupConversationsDeleted: 1,
  });
  const stored = readdirSync(join(folder, '.botbench'), { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map(({ parentPath, name }) => readFileSync(join(parentPath, name), 'utf8'))
    .join('\n');
  expect(stored).toContain('word of stayer');
  expect(stored).not.toContain('word of leaver');
  expect((await callOnce(folder, 'export_user_data', { userId })).managedConversations).toEqual([]);
});
