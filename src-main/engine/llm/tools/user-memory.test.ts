import { expect, it } from 'vitest';
import { replay } from '#main/conversations/play';
import { runLocalTests } from '#main/workbench/project-tests';
import { chatIn, chatOn, type Chat } from '../../../../test-support/agents';
import { projectFiles } from '../../../../test-support/documents';
import { temporaryFolder } from '../../../../test-support/folders';
import { LLM_STEPS, llmDocuments, task } from '../../../../test-support/llm';

const remember = (key: string, value = '{input}', more: object = {}) => ({
  tool: 'rememberFact',
  arguments: { key, value, ...more },
});
const models = Object.entries({
  'I like *': remember('likes'),
  'note *': remember('{input}', 'x'),
  share: remember('city', 'Graz', { visibility: 'Global', category: 'context' }),
  twice: [remember('a'), remember('b')],
  recall: { tool: 'recallMemories' },
  search: { tool: 'searchMemory', arguments: { query: 'GRAZ' } },
  forget: { tool: 'forgetFact', arguments: { key: 'likes' } },
}).map(([input, call]) => ({ input, call, say: '{result}', template: true }));

function folderWith(userMemoryConfig: object | null = {}, more: object = {}): string {
  const settings = {
    enableBuiltInTools: true,
    builtInToolsWhitelist: ['usermemory'],
    enableToolCaching: false,
  };
  const documents = llmDocuments([task(settings)], [], { enableMemoryTools: true, userMemoryConfig });
  const other = documents['agents/main.json'];
  return temporaryFolder({
    ...projectFiles(LLM_STEPS, { ...documents, 'agents/other.json': other, 'mocks/main.json': { models } }),
    ...more,
  });
}

async function stored({ bench }: Chat): Promise<unknown[]> {
  return (await bench.conversations.users.get('ann')).entries.map(({ key, value }) => [key, value]);
}

async function sayAll(chat: Chat, ...inputs: string[]): Promise<string> {
  for (const input of inputs) await chat.say(input);
  return chat.said();
}

it('shows a fact to later conversations, and to other agents only if it is global', async () => {
  const chat = await chatIn(folderWith());
  await sayAll(chat, 'I like tea', 'share');
  const city = 'city = Graz (context, global)';
  expect(await sayAll(await chatOn(chat.bench), 'recall')).toBe(`${city}\nlikes = I like tea (fact, self)`);
  expect(await sayAll(chat, 'search')).toBe(city);
  const other = await chatOn(chat.bench, 'agents/other.json');
  expect([await sayAll(other, 'recall'), await sayAll(other, 'forget')]).toEqual([
    city,
    'Nothing is stored under "likes".',
  ]);
});

it('takes writes and removals back in time travel, and repeats them', async () => {
  const chat = await chatIn(folderWith());
  await sayAll(chat, 'I like tea', 'I like milk', 'forget');
  const states = [];
  for (const length of [3, 2, 1, 3, 4]) {
    await chat.bench.conversations.jump(chat.id, length);
    states.push((await stored(chat)).flat().at(1));
  }
  expect(states).toEqual(['I like milk', 'I like tea', undefined, 'I like milk', undefined]);
});

it('leaves alone what another conversation has written since, and replays with what it read', async () => {
  const chat = await chatIn(folderWith());
  const { bench, conversation, id } = chat;
  const recalled = await sayAll(chat, 'I like tea', 'recall');
  await (await chatOn(bench)).say('I like milk');

  const { memory } = await replay(conversation, 2, bench.botFor(conversation));
  expect([memory.history?.turn.fields, recalled]).toEqual([
    chat.turn().fields,
    expect.stringContaining('tea'),
  ]);
  await bench.conversations.jump(id, 1);
  expect(await stored(chat)).toEqual([['likes', 'I like milk']]);
});

it.each([
  [{ guardrails: { maxKeyLength: 4 } }, 'I like tea', 'at most 4 characters', 0],
  [{ guardrails: { maxValueLength: 5 } }, 'I like tea', 'at most 5 characters', 0],
  [{ guardrails: { allowedCategories: ['fact'] } }, 'share', 'one of: fact', 0],
  [{ guardrails: { maxWritesPerTurn: 1 } }, 'twice', 'at most 1 entries', 1],
  [{ maxEntriesPerUser: 1, onCapReached: 'reject' }, 'twice', 'full at 1', 1],
])('refuses a write under %j', async (config, input, message, kept) => {
  const chat = await chatIn(folderWith(config));
  expect(await sayAll(chat, input)).toContain(message);
  expect(await stored(chat)).toHaveLength(kept);
});

it('evicts the oldest entry at the cap, and brings it back on undo', async () => {
  const chat = await chatIn(folderWith({ maxEntriesPerUser: 2 }));
  const keys = async () =>
    (await stored(chat))
      .flat()
      .filter((text) => text !== 'x')
      .sort();
  await sayAll(chat, 'note 1', 'note 2', 'note 3');
  expect(await keys()).toEqual(['note 2', 'note 3']);
  await chat.bench.conversations.move(chat.id, -1);
  expect(await keys()).toEqual(['note 1', 'note 2']);
});

it('offers nothing without "userMemoryConfig"', async () => {
  const chat = await chatIn(folderWith(null));
  await chat.say('recall');
  expect(chat.offered()).toEqual([]);
});

it('works in tests, which leave nothing behind', async () => {
  const steps = [{ say: 'I like tea' }, { say: 'recall', expect: { says: 'likes = I like tea' } }];
  const chat = await chatIn(
    folderWith(
      {},
      { 'tests/main.yaml': JSON.stringify({ agent: 'main', tests: [{ name: 'keeps', steps }] }) },
    ),
  );
  expect(await runLocalTests(chat.bench)).toMatchObject({ results: [{ status: 'passed' }] });
  expect(await stored(chat)).toEqual([]);
});
