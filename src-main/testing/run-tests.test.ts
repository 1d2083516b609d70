import fc from 'fast-check';
import { expect, it } from 'vitest';
import { runLocalTests } from '#main/workbench/project-tests';
import { counterBot, PRICE_MOCK } from '../../test-support/counter-bot';
import { temporaryFolder } from '../../test-support/folders';
import { openBench } from '../../test-support/server';
import { readTests } from './read-tests';
import type { Selection } from './run-tests';

const DOWN = { 'mocks/down.json': { routes: [{ scenario: 'down', url: '*', status: 503 }] } };

async function run(text: string, selection?: Selection) {
  const bench = await openBench(
    temporaryFolder({ ...counterBot(), ...PRICE_MOCK, ...DOWN, 'tests/main.yaml': text }),
  );
  return { bench, ...(await runLocalTests(bench, selection)) };
}
const oneTest = (...steps: string[]) =>
  `tests:\n  - name: it\n    steps:\n${steps.map((step) => `      - ${step}\n`).join('')}`;

it.each([
  ['count', 'says: Count 1', 'says: Count 2'],
  ['count', 'says: /^count \\d$/i', 'says: /^count/'],
  ['count', 'says: [Count, 1]', 'says: []'],
  ['roll', 'says: [1, 5, 9]', 'says: 0'],
  ['roll', 'not: { says: 0 }', 'not: { says: 7 }'],
  ['hm', 'says: []', 'not: { says: [] }'],
  ['count', 'offers: []', 'offers: Count'],
  ['count', 'actions: count, rules: [count]', 'actions: [count, roll]'],
  ['count', 'not: { rules: roll }', 'not: { rules: count }'],
  ['count', 'properties: { count: 1, pin: null }', 'properties: { count: 2 }'],
  ['count', 'not: { properties: pin }', 'not: { properties: [count] }'],
  ['count', 'not: { properties: { count: 2 } }', 'not: { properties: { count: 1 } }'],
  ['bye', 'state: ENDED', 'state: READY'],
  [
    'fetch',
    'requests: { method: post, url: /things, headers: { x-pin: none } }',
    'requests: { method: GET }',
  ],
  ['fetch', 'not: { requests: { url: other } }', 'requests: []'],
])('after "%s", passes { %s } and fails { %s }', async (input, holds, fails) => {
  const tests = [holds, fails].map(
    (assertion) => `  - { name: it, steps: [{ say: ${input}, expect: { ${assertion} } }] }\n`,
  );
  const { results, problems } = await run(`tests:\n${tests.join('')}`);
  expect([problems, results.map(({ status }) => status)]).toEqual([[], ['passed', 'failed']]);
});

it('tries each phrasing from the same state, remembers the user, and leaves nothing behind', async () => {
  const { results, bench } = await run(
    oneTest(
      'expect: { says: Hello }',
      '{ say: [count, do count], expect: { says: Count 1 } }',
      'start: true',
      '{ say: count, expect: { says: Count 2 } }',
    ),
  );
  expect(results).toMatchObject([{ status: 'passed' }]);
  expect(await bench.conversations.latest(10)).toEqual([]);
  expect((await bench.conversations.users.get('test-user')).entries).toEqual([]);
});

it('switches the scenario of the mocks', async () => {
  const { results } = await run(
    oneTest(
      '{ say: fetch, scenario: down, expect: { says: NOT_FOUND } }',
      '{ say: fetch, scenario: "", expect: { says: Got 20.0 } }',
    ),
  );
  expect(results).toMatchObject([{ status: 'passed' }]);
});

it('gives a failure its place, what was expected and found, the reason, and what would pass', async () => {
  const { results } = await run(oneTest('say: hm', 'say: count\n        expect:\n          says: Bye'));
  expect(results[0]!.failures).toMatchObject([
    {
      location: { file: 'tests/main.yaml', line: 7, column: 17 },
      input: 'count',
      expected: 'it says "Bye"',
      found: 'it says "Count 1"',
      why: [{ cause: 'no-action', because: [{ cause: 'earlier-rule' }] }],
      accepted: 'Count 1',
    },
  ]);
});

it('fails a step whose turn fails or is refused, though it expects nothing', async () => {
  const blocked = await openBench(
    temporaryFolder({ ...counterBot(), 'tests/main.yaml': oneTest('say: fetch') }),
  );
  expect((await runLocalTests(blocked)).results[0]!.failures).toMatchObject([
    { found: expect.stringContaining('blocked') },
  ]);
  expect((await run(oneTest('say: bye', 'say: count'))).results[0]!.failures).toMatchObject([
    { found: expect.stringContaining('has ended') },
  ]);
});

it('names what never ran', async () => {
  const { coverage } = await run(oneTest('say: roll', 'say: count', 'say: fetch'));
  const missed = Object.entries(coverage!).map(([kind, { missed }]) => [
    kind,
    missed.map(({ name }) => name),
  ]);
  expect(Object.fromEntries(missed)).toEqual({
    dialogues: [],
    tasks: [],
    tools: [],
    rules: ['pin', 'pause', 'bye'],
    outputs: ['pause', 'bye'],
    calls: [],
    entries: ['pin', 'pause', 'bye', 'pin-\\w+'],
  });
});

it('deals every test to exactly one shard', async () => {
  const text = `tests:\n${[...'abcde'].map((name) => `  - { name: ${name}, steps: [say: hm] }\n`).join('')}`;
  const shards = await Promise.all([1, 2].map((index) => run(text, { shard: { index, count: 2 } })));
  expect(shards.map(({ results }) => results.map(({ name }) => name).join(''))).toEqual(['ace', 'bd']);
});

it.each([
  [oneTest('{ say: hm, expect: { sais: Hello } }'), 'test-schema', 4],
  [oneTest('say: hm', 'say: what: now'), 'test-syntax', 5],
  ['format: 2\ntests: []', 'test-schema', 1],
])('reports a faulty file with its line', (text, code, line) => {
  expect(readTests('tests/main.yaml', text)).toMatchObject({
    content: undefined,
    problems: [{ code, line }],
  });
});

it.each(['\r\n', '\r'])('reads a file whose lines end in %j', (end) => {
  const text = `# Mine\n${oneTest('say: hm')}`.replaceAll('\n', end);
  expect(readTests('tests/main.yaml', text).content?.tests).toEqual([{ name: 'it', steps: [{ say: 'hm' }] }]);
});

it('takes a message as it is written', () => {
  expect(
    readTests('tests/main.yaml', oneTest('say: [007, 1.50, true, null]')).content!.tests[0]!.steps[0]!.say,
  ).toEqual(['007', '1.50', 'true', 'null']);
});

it('gives either tests or a problem for any text', () => {
  const pieces = fc.constantFrom(
    'tests:',
    '\n',
    '  ',
    '- ',
    'name: a',
    'steps:',
    'say: ',
    '[',
    ']',
    '{',
    '"',
    '#',
    ': ',
  );
  fc.assert(
    fc.property(fc.array(pieces, { maxLength: 14 }), (parts) => {
      const { content, problems } = readTests('tests/main.yaml', parts.join(''));
      expect(problems.length > 0).toBe(content === undefined);
    }),
  );
});

it('names a picture in a failure by its type and size, so that the texts beside it can be read', async () => {
  const picture = { type: 'image', uri: 'data:image/png;base64,AAAA' };
  const outputSet = [{ action: 'CONVERSATION_START', outputs: [{ valueAlternatives: [picture] }] }];
  const files = { 'outputs/main.json': { outputSet }, 'tests/main.yaml': oneTest('expect: { says: Hello }') };
  const { results } = await runLocalTests(await openBench(temporaryFolder({ ...counterBot(), ...files })));
  expect(results[0]?.failures).toMatchObject([{ found: 'it says "(image/png, 26 characters)"' }]);
});
