import { expect, it } from 'vitest';
import type { Cursor } from '#shared/contract/language';
import { applyEditsToText } from '#shared/json-text/apply-edits';
import type { JsonPath } from '#shared/problems/source';
import { applyEditsToYaml } from '#shared/yaml-text/apply-edits';
import { counterBot, saying } from '../../../test-support/counter-bot';
import { openDebugging } from '../../../test-support/debugging';
import { temporaryFolder } from '../../../test-support/folders';

const TESTS = 'tests/main.yaml';
const WRITTEN = `# count stays in a comment
agent: main
tests:
  - name: count
    agent: 'agents/main.json'
    remembers: { count: 4 }
    steps:
      - say: count
        expect: &counted
          actions: count # one
          rules: [ "count" ]
          properties:
            count: 5
      - expect: *counted
      - say: roll
        expect:
          not: { actions: [fetch, count], rules: count, properties: { pin: count } }
      - expect: { not: { properties: [pin, count] } }
`;

const RULE = ['behaviorGroups', 0, 'behaviorRules', 0];
const on = (file: string, path: JsonPath, text: string, offset = 0): Cursor => ({
  source: { file, path },
  text,
  offset,
});
const ACTION = on('rules/main.json', [...RULE, 'actions', 0], 'count');
const RULE_NAME = on('rules/main.json', [...RULE, 'name'], 'count');
const SETTER = ['setOnActions', 0, 'setProperties', 1];
const PROPERTY = on('properties/main.json', [...SETTER, 'name'], 'count');

async function open(more: Record<string, unknown> = {}) {
  const window = await openDebugging(temporaryFolder({ ...counterBot(), [TESTS]: WRITTEN, ...more }));
  const { call, bench } = window;
  const read = (file: string): string => bench.project.read(file).text;

  /** As the window does it. */
  async function rename(cursor: Cursor, to: string): Promise<void> {
    const { kind, name } = (await call('language.find', { cursor, drafts: [] }))!;
    const edits = await call('language.rename', { cursor, drafts: [], name: to });
    for (const file of new Set(edits.map(({ source }) => source.file))) {
      const own = edits.filter(({ source }) => source.file === file);
      await bench.project.write(
        file,
        (file === TESTS ? applyEditsToYaml : applyEditsToText)(read(file), own),
      );
    }
    await call('language.renamed', { kind, name, to, drafts: [] });
  }
  return { ...window, read, rename };
}

it.each([
  ['an action', ACTION, /(?<=actions: |fetch, )count/g],
  ['a rule', RULE_NAME, /(?<=rules: (\[ ")?)count/g],
  ['a property', PROPERTY, /count(?=: \d)|(?<=pin, )count/g],
])('finds and renames %s in tests, and changes no other byte', async (_, cursor, places) => {
  const { call, read, rename } = await open();
  const { hits } = (await call('language.find', { cursor, drafts: [] }))!;
  const lines = [...WRITTEN.matchAll(places)].map(({ index }) => WRITTEN.slice(0, index).split('\n').length);
  expect(hits.filter(({ file }) => file === TESTS).map(({ line, match }) => [line, match])).toEqual(
    lines.map((line) => [line, 'count']),
  );
  await rename(cursor, 'sum');
  expect(read(TESTS)).toBe(WRITTEN.replace(places, 'sum'));
});

it('finds a name from its place in a test, but not in what the test says', async () => {
  const { call } = await open();
  const find = (after: string) =>
    call('language.find', {
      cursor: on(TESTS, [], WRITTEN, WRITTEN.indexOf(after) + after.length + 1),
      drafts: [],
    });
  expect((await find('actions: '))?.title).toBe('the action "count"');
  expect((await find('agent: '))?.title).toBe('the file "agents/main.json"');
  expect(await find('say: ')).toBeUndefined();
  expect(await call('files.referrers', { file: 'agents/main.json', drafts: [] })).toEqual([TESTS]);
});

it('takes a name that only a test has so far', async () => {
  const { read, rename } = await open({ [TESTS]: 'tests: [{steps: [{expect: {actions: [count, sum]}}]}]' });
  await rename(ACTION, 'sum');
  expect(read(TESTS)).toContain('[sum, sum]');
});

it('renames nothing while a broken test file may hold the name', async () => {
  const { call, rename, bench } = await open({ [TESTS]: 'agent: main\ntests: [count' });
  await expect(rename(ACTION, 'sum')).rejects.toThrow('tests/main.yaml has a syntax error');
  await expect(
    call('files.rename', { file: 'agents/main.json', to: 'agents/b.json', drafts: [] }),
  ).rejects.toThrow('syntax error');
  expect(bench.project.agents()).toMatchObject([{ file: 'agents/main.json' }]);
});

it("follows an agent's file in saved and unsaved tests, and leaves its title and other agents", async () => {
  const others = 'agent: Porter\ntests: [{ agent: other }]';
  const { call, read } = await open({
    'agents/main.json': { name: 'Porter', workflows: [] },
    'agents/other.json': { workflows: [] },
    'tests/others.yml': others,
  });
  const drafts = [{ file: TESTS, text: 'agent: main.json' }];
  const change = await call('files.rename', { file: 'agents/main.json', to: 'agents/night.json', drafts });
  expect(read(TESTS)).toBe(WRITTEN.replaceAll('main', 'night'));
  expect(change.drafts).toMatchObject([{ file: TESTS, text: 'agent: night.json' }]);
  expect(read('tests/others.yml')).toBe(others);
});

it('takes breakpoints, their conditions and watches along', async () => {
  const { call, rename } = await open();
  const source = { file: 'properties/main.json', path: SETTER };
  await call('debugger.addBreakpoint', { kind: 'property', name: 'count', source });
  await call('debugger.addBreakpoint', { kind: 'action', name: 'count', condition: 'properties.count > 1' });
  await call('debugger.addBreakpoint', { kind: 'rule', name: 'count' });
  await call('debugger.addBreakpoint', { kind: 'call', name: 'fetch' });
  await call('debugger.setWatches', { watches: ['count {properties.count}', 'context.count'] });
  expect((await call('language.find', { cursor: PROPERTY, drafts: [] }))?.watchers).toHaveLength(3);

  await rename(PROPERTY, 'sum');
  await rename(ACTION, 'add');
  await rename(on('http/main.json', ['httpCalls', 0, 'name'], 'fetch'), 'Get things');
  await call('files.rename', { file: source.file, to: 'properties/sums.json', drafts: [] });
  const { breakpoints, watches } = await call('debugger.view', {});
  expect(breakpoints).toMatchObject([
    { name: 'sum', source: { ...source, file: 'properties/sums.json' } },
    { name: 'add', condition: 'properties.sum > 1' },
    { name: 'count' },
    { name: 'Get things' },
  ]);
  expect(breakpoints.filter(({ isLost }) => isLost)).toEqual([]);
  expect(watches).toEqual(['count {properties.sum}', 'context.count']);
});

it('follows an expression to the tests and breakpoints of the action that it fires', async () => {
  const { call, read, rename } = await open({
    'rules/main.json': { expressionsAsActions: true },
    'dictionaries/main.json': { words: [{ word: 'more', expressions: 'count' }] },
  });
  await call('debugger.addBreakpoint', { kind: 'action', name: 'count' });
  await rename(on('dictionaries/main.json', ['words', 0, 'expressions'], 'count'), 'add');
  expect(read(TESTS)).toContain('actions: add # one');
  expect((await call('debugger.view', {})).breakpoints).toMatchObject([{ name: 'add' }]);
});

it('keeps the meaning of templates that reach a property through a section', async () => {
  const text =
    '{#with properties}{count}{#let n=7}{count}{n}{/let}{/with} {#let p=properties}{p.count}{/let}';
  const { rename, start, say, said } = await open({
    'outputs/main.json': { outputSet: [saying('count', text)] },
  });
  await expect(rename(PROPERTY, 'n')).rejects.toThrow('already uses the name "n"');
  await expect(rename(PROPERTY, 'vars')).rejects.toThrow('meaning of its own');
  await rename(PROPERTY, 'sum');
  const id = await start();
  await say(id, 'count');
  expect((await said(id))[1]).toBe('117 1');
});

it('renames a reply once where it is both a bare name and a key of {#with}', async () => {
  const body = '{#with memory.current.httpCalls}{reply.a}{/with}';
  const { read, rename } = await open({
    'http/main.json': { httpCalls: [{ responseObjectName: 'reply', request: { body } }] },
  });
  await rename(on('http/main.json', ['httpCalls', 0, 'responseObjectName'], 'reply'), 'it_said');
  expect(read('http/main.json')).toContain(body.replace('reply', 'it_said'));
});
