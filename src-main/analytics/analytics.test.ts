import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { expect, test } from 'vitest';
import { Client } from '#main/remote/client';
import { createProject } from '#main/starters/create';
import type { Bench } from '#main/workbench/bench';
import type { Analytics } from '#shared/contract/analytics';
import { editedText } from '#shared/documents/text-formats';
import type { Edit } from '#shared/json-text/edit';
import { contextOf } from '../../test-support/bot';
import { botbench } from '../../test-support/cli';
import { parserStep, projectFiles, step } from '../../test-support/documents';
import { temporaryFolder } from '../../test-support/folders';
import { exportedCopy } from '../../test-support/importing';
import { openBench, serveBench } from '../../test-support/server';
import { SHOP_FILE, SHOP_STEP, shopBot } from '../../test-support/shop';
import { turnsAsCsv } from './csv';
import { judgeLog, type JudgedLog } from './judge';
import { pullLog } from './pull-log';
import { storedLog } from './stored-log';
import { summarise } from './summarise';
import { timelineOf } from './timeline';

type Message = string | [input: string, context: Record<string, unknown>];

async function talk(bench: Bench, ...messages: Message[]): Promise<string> {
  const { conversationId } = (await bench.start({ agent: 'agents/main.json' })).participants;
  for (const message of messages) {
    const [input, context] = typeof message === 'string' ? [message, {}] : message;
    await bench.conversations.apply(conversationId, { kind: 'say', input, context: contextOf(context) });
  }
  await bench.conversations.settle();
  return conversationId;
}

const judged = async (bench: Bench): Promise<JudgedLog> =>
  judgeLog(await storedLog(bench.conversations), bench.project, {});

const hears = (expressions: string): object => ({ type: 'inputmatcher', configs: { expressions } });
const saying = (action: string, item: string | object): object => ({
  action,
  timesOccurred: 0,
  outputs: [{ valueAlternatives: [typeof item === 'string' ? { type: 'text', text: item } : item] }],
});

/** Its last rule says "Pardon?" under these conditions. */
function ruleBot(conditions: object[], steps: object[] = [], others: object = {}): Record<string, unknown> {
  const behaviorRules = [
    { name: 'Greet', actions: ['greet'], conditions: [hears('greeting(*)')] },
    { name: 'Log in', actions: ['ask_password'], conditions: [hears('login')] },
    { name: 'Last', actions: ['other'], conditions },
  ];
  const password = { type: 'inputField', subType: 'password', label: 'Password' };
  return projectFiles(
    [
      parserStep(),
      step('behavior', 'rules/main.json'),
      ...steps,
      step('output', 'outputs/main.json'),
      step('templating'),
    ],
    {
      'dictionaries/main.json': {
        words: [
          { word: 'hi', expressions: 'greeting(hi)' },
          { word: 'login', expressions: 'login' },
        ],
      },
      'rules/main.json': { behaviorGroups: [{ name: 'All', behaviorRules }] },
      'outputs/main.json': {
        outputSet: [
          saying('greet', 'Hello'),
          saying('ask_password', password),
          saying('other', 'Pardon? {memory.current.input ?: ""}'),
        ],
      },
      ...others,
    },
  );
}

const CALL = {
  'http/main.json': {
    targetServerUrl: 'https://search.example',
    httpCalls: [{ name: 'search', actions: ['other'], request: { method: 'GET', path: '/' } }],
  },
};
const MOCK = {
  'mocks/main.json': { routes: [{ method: 'GET', url: 'https://search.example*', status: 200 }] },
};
const calling = [step('httpcalls', 'http/main.json')];

test.each([
  ['has no conditions', ruleBot([]), 'fallback'],
  ['matches any expression', ruleBot([hears('*')]), 'fallback'],
  ['matches unknown words', ruleBot([hears('unknown(*)')]), 'fallback'],
  [
    'matches all that others do not',
    ruleBot([{ type: 'negation', conditions: [hears('login')] }]),
    'fallback',
  ],
  ['does not fire', ruleBot([hears('never')]), 'silent'],
  [
    'waits for the answer to a question',
    ruleBot([{ type: 'actionmatcher', configs: { actions: 'greet', occurrence: 'lastStep' } }]),
    'answered',
  ],
  ['sends the message to a service', ruleBot([hears('*')], calling, { ...CALL, ...MOCK }), 'answered'],
  ['calls a service that is not there', ruleBot([hears('*')], calling, CALL), 'failed'],
])('an unknown word, where the last rule %s', async (_, files, outcome) => {
  const bench = await openBench(temporaryFolder(files));
  await talk(bench, 'hi', 'zebra');
  expect((await judged(bench)).turns.map((turn) => turn.outcome)).toEqual(['answered', outcome]);
});

test('inputs are ranked whatever their case and punctuation, and exits by the last reply', async () => {
  const bench = await openBench(temporaryFolder(shopBot()));
  await talk(bench, 'help', 'parking?');
  await talk(bench, 'opening hours', 'gift cards', 'Parking');
  await talk(bench, 'parking', 'when open');

  const analytics = summarise(await judged(bench));
  expect(analytics).toMatchObject({
    conversations: 3,
    turns: 7,
    outcomes: { answered: 3, fallback: 4, silent: 0, failed: 0 },
    agents: [{ key: 'agents/main.json', files: { dialogues: 'dialogues/shop.yaml', dictionary: undefined } }],
    unanswered: [
      { input: 'parking', count: 3, outcome: 'fallback', fallbacks: ['shop/fallback'] },
      { input: 'gift cards', count: 1 },
    ],
    exits: [
      { reply: 'Sorry?', answered: 0, unanswered: 2 },
      { reply: 'We open at nine.', answered: 1, unanswered: 0 },
    ],
  });
  expect(analytics.inputs[0]).toEqual({ input: 'parking', answered: 0, unanswered: 3 });
  expect(analytics.lengths.slice(0, 4)).toEqual([0, 0, 2, 1]);
});

test('a bot of dialogues and its export, imported again, are judged alike', async () => {
  const source = temporaryFolder(shopBot());
  for (const folder of [source, await exportedCopy(source)]) {
    await botbench(folder, ['chat'], 'help\nparking');
    const { output } = await botbench(folder, ['analytics', '--json']);
    expect(JSON.parse(output)).toMatchObject({
      outcomes: { answered: 1, fallback: 1 },
      unanswered: [{ input: 'parking', fallbacks: ['shop/fallback'] }],
    });
  }
});

test("the starter's fallback counts as one despite its menu, and can be kept quiet after a dialogue", async () => {
  const folder = temporaryFolder();
  await createProject(folder, join(import.meta.dirname, '../../resources/starters'), 'default');
  await botbench(folder, ['chat'], 'help\nxyzzy');
  const bench = await openBench(folder);
  const { project } = bench;
  const { outcomes, unanswered, agents } = summarise(await judged(bench));
  expect([outcomes.answered, unanswered]).toMatchObject([
    1,
    [{ input: 'xyzzy', fallbacks: ['not_understood'] }],
  ]);

  const edit = (...edits: Edit[]) => {
    const { file } = edits[0]!.source;
    return project.write(file, editedText(file, project.read(file).text, edits));
  };
  await project.write(SHOP_FILE, 'topics: { default: [{ ask: xyzzy, answer: Magic. }] }');
  await edit({
    kind: 'insert',
    source: { file: 'workflows/main.json', path: ['workflowSteps', 0] },
    value: SHOP_STEP,
  });
  await edit(...agents[0]!.files!.catchAlls.map(({ quieting }) => quieting));
  const { output } = await botbench(folder, ['chat', '--json'], 'xyzzy\nplugh');
  const [, mended, other] = output
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  expect(mended.says).toEqual(['Magic.']);
  expect(other.actions).toContain('not_understood');
  expect((await judged(bench)).agents[0]?.files?.catchAlls).toEqual([]);
});

test('what a fork copied counts once, and what was undone not at all', async () => {
  const bench = await openBench(temporaryFolder(ruleBot([])));
  const id = await talk(bench, 'one', 'two', 'undone');
  await bench.conversations.move(id, -1);
  await bench.conversations.fork(id, 3);
  const { conversationId } = (await bench.conversations.fork(id, 2)).participants;
  await bench.conversations.apply(conversationId, { kind: 'say', input: 'other', context: new Map() });

  const { turns, endings } = await judged(bench);
  expect(turns.map(({ input }) => input).sort()).toEqual(['one', 'other', 'two']);
  expect(endings).toHaveLength(2);
});

test('filters narrow it to an agent and to recent days', async () => {
  const bench = await openBench(temporaryFolder(ruleBot([])));
  await talk(bench, 'hi');
  const log = await storedLog(bench.conversations);
  const inTenDays = Date.now() + 10 * 86_400_000;
  const counted = (filter: object): number[] => {
    const { turns, endings, agents } = judgeLog(log, bench.project, filter, inTenDays);
    return [turns.length, endings.length, agents.length];
  };
  expect(counted({ days: 11, agent: 'agents/main.json' })).toEqual([1, 1, 1]);
  expect(counted({ days: 9 })).toEqual([0, 0, 1]);
  expect(counted({ agent: 'agents/other.json' })).toEqual([0, 0, 1]);
});

test('a server gives the same figures as the store, and neither gives a secret', async () => {
  const bench = await openBench(temporaryFolder(ruleBot([])));
  await talk(bench, 'hi', ['hunter2', { secretInput: 'true' }], 'it was hunter2');
  await talk(bench, 'login', 'swordfish', 'zebra');
  await talk(bench, 'zebra');
  const client = new Client({ name: 'here', url: await serveBench(bench) });

  const stored = await judged(bench);
  const pulled = judgeLog(await pullLog(client, bench.project), bench.project, {});
  const figures = (log: JudgedLog): object => {
    const { turns, secretTurns, outcomes, lengths, unanswered, agents, timeline } = summarise(log);
    return { turns, secretTurns, outcomes, lengths, unanswered, agents, timeline };
  };
  expect(figures(pulled)).toEqual(figures(stored));
  expect(figures(pulled)).toMatchObject({
    turns: 7,
    secretTurns: 3,
    unanswered: [{ input: 'zebra', count: 2 }],
  });
  for (const log of [stored, pulled])
    expect(JSON.stringify(summarise(log)) + turnsAsCsv(log)).not.toMatch(/hunter2|swordfish/);
});

test('an agent that was deployed is known as that of the project, though the server gave it another id', async () => {
  const folder = temporaryFolder(ruleBot([]));
  const server = ['--server', await serveBench(await openBench(temporaryFolder()))];
  // Its smoke test says a word that the bot does not know.
  expect(await botbench(folder, ['deploy', ...server])).toMatchObject({ status: 0 });
  const { output } = await botbench(folder, ['analytics', '--json', ...server]);
  expect(JSON.parse(output)).toMatchObject({
    agents: [{ key: 'agents/main.json', files: { dictionary: 'dictionaries/main.json' } }],
    unanswered: [{ input: 'hello', fallbacks: ['other'] }],
  });
});

test('reading goes on past a page of the server, and stops at the limit', async () => {
  const bench = await openBench(temporaryFolder(ruleBot([])));
  await Promise.all(Array.from({ length: 103 }, () => bench.start({ agent: 'agents/main.json' })));
  const client = new Client({ name: 'here', url: await serveBench(bench) });
  for (const log of [await pullLog(client, bench.project, 102), await storedLog(bench.conversations, 102)])
    expect([new Set(log.conversations.map(({ id }) => id)).size, log.isCut]).toEqual([102, true]);
});

test('the timeline has no gaps, and takes longer periods for a longer time', () => {
  const at = (...days: number[]): Parameters<typeof timelineOf>[0] =>
    days.map((day, index) => ({
      time: new Date(2026, 2, day, 12).getTime(),
      outcome: index === 0 ? 'silent' : 'answered',
    }));
  expect(timelineOf([]).periods).toEqual([]);
  expect(timelineOf(at(1, 2)).periods).toHaveLength(25);
  expect(timelineOf(at(1, 200)).unit).toBe('month');
  const { unit, periods } = timelineOf(at(27, 27, 31));
  expect(unit).toBe('day');
  expect(
    periods.map(({ start, answered, unanswered }) => [new Date(start).getDate(), answered, unanswered]),
  ).toEqual([
    [27, 1, 1],
    [28, 0, 0],
    [29, 0, 0],
    [30, 0, 0],
    [31, 1, 0],
  ]);
});

test('the command reports as text, as JSON, and as CSV in which no cell is a formula', async () => {
  const folder = temporaryFolder(ruleBot([]));
  expect((await botbench(folder, ['analytics'])).output).toContain('There are no conversations');
  const bench = await openBench(folder);
  await talk(bench, 'hi', '=1+1', 'größe, "xl"');
  writeFileSync(join(folder, '.botbench/conversations', `${'0'.repeat(36)}.json`), '{');

  const { output } = await botbench(folder, ['analytics', '--csv', 'turns.csv']);
  expect(output).toContain('3 turns in 1 conversation: 1 answered, 2 fallback, 0 silent, 0 failed.');
  expect(output).toContain('1 conversation could not be read.');
  const csv = readFileSync(join(folder, 'turns.csv'), 'utf8');
  expect(csv).toMatch(/^\ufefftime,agent,conversation,input,outcome,reply\r\n/);
  expect(parse(csv, { bom: true }).map((row) => row[3])).toEqual(['input', 'hi', "'=1+1", 'größe, "xl"']);

  const elsewhere = temporaryFolder();
  const remote = await botbench(elsewhere, ['analytics', '--server', await serveBench(bench), '--json']);
  const { turns, agents } = JSON.parse(remote.output) as Analytics;
  expect([turns, agents.length, agents[0]?.files]).toEqual([3, 1, undefined]);
  expect((await botbench(folder, ['analytics', '--days', '0'])).status).toBe(2);
  expect((await botbench(folder, ['analytics', '--csv', 'no/such/folder.csv'])).status).toBe(1);
});
