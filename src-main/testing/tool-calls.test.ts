import { expect, it } from 'vitest';
import { checkProject } from '#main/checks/check';
import { runLocalTests } from '#main/workbench/project-tests';
import { bikeShop } from '../../test-support/bike-shop';
import { openDebugging } from '../../test-support/debugging';
import { temporaryFolder } from '../../test-support/folders';
import { openBench } from '../../test-support/server';

const FILE = 'tests/main.yaml';
const fileOf = (...tests: string[]) =>
  `agent: main\ntests:\n${tests.map((steps) => `  - { name: it, steps: [${steps}] }\n`).join('')}`;
const open = (text: string, files: object = {}) =>
  openBench(temporaryFolder({ ...bikeShop([{ scenario: 'down', status: 400 }]), [FILE]: text, ...files }));
const run = async (text: string, files?: object) => runLocalTests(await open(text, files));

it.each([
  ['sum', 'tools: calculate', 'tools: calc'],
  ['sum', 'not: { tools: order }', 'tools: []'],
  [
    'sum',
    'tools: { name: /^calc/, arguments: { expression: 2 + 3 } }',
    'tools: { name: calculate, arguments: { x: 1 } }',
  ],
  ['order', 'awaits: { name: order, arguments: { part: bell } }, tools: []', 'tools: order'],
  ['sum', 'schema: { required: [total] }', 'schema: { properties: { total: { type: string } } }'],
  ['helmet', 'tools: search_knowledge', 'schema: {}'],
])('after "%s", passes { %s } and fails { %s }', async (input, holds, fails) => {
  const { results, problems } = await run(
    fileOf(...[holds, fails].map((assertion) => `{ say: ${input}, expect: { ${assertion} } }`)),
  );
  expect([problems, results.map(({ status }) => status)]).toEqual([[], ['passed', 'failed']]);
});

it('amends and rejects calls by the name of their tool', async () => {
  const { results } = await run(
    fileOf(
      ...[
        'decisions: [{ tool: order, arguments: { part: horn } }], expect: { requests: { url: /orders/horn }, tools: { name: order, arguments: { part: horn } } }',
        'decisions: [{ tool: order, verdict: REJECTED }], expect: { says: Nothing was ordered, tools: [] }',
        'decisions: [{ tool: refund }]',
      ].map((rest) => `{ say: order }, { resume: APPROVED, ${rest} }`),
    ),
  );
  expect(results.map(({ failures }) => failures.map(({ found }) => found))).toEqual([
    [],
    [],
    ['No call of "refund" is left to decide on. Waiting: order.'],
  ]);
});

it.each([
  ['{ required: [price] }', "must have required property 'price'"],
  ['{ requierd: [total] }', 'unknown keyword: "requierd"'],
  ['{ $ref: other.json }', 'The JSON Schema cannot be used'],
  [
    '{ $schema: "https://json-schema.org/draft/2020-12/schema", unevaluatedProperties: false }',
    'unevaluated',
  ],
])('says what is wrong with the schema %s', async (schema, fault) => {
  const { results } = await run(fileOf(`{ say: sum, expect: { schema: ${schema} } }`));
  expect(results[0]?.failures[0]?.found).toContain(fault);
});

it('fails at a guardrail, and names the tasks and tools that never ran', async () => {
  const { results, coverage } = await run(fileOf('{ say: sum }'), {
    'botbench.json': { guardrails: { requests: 1 } },
  });
  expect(results[0]?.failures[0]?.found).toContain('limit of 1 model request');
  expect([coverage?.tasks.missed, coverage?.tools.missed].flat().map((each) => each?.name)).toEqual([
    'mechanic',
    'order',
    'converse_with_agent',
  ]);
});

it('knows a scenario that only a mock model has', async () => {
  const { project } = await open(fileOf('{ scenario: down }', '{ scenario: up }'));
  expect(checkProject(project).filter(({ file }) => file === FILE)).toMatchObject([
    { code: 'test-scenario', line: 4 },
  ]);
});

it('saves tool calls, decisions and the shape of a reply as a test that passes', async () => {
  const { call, start, say, bench } = await openDebugging(temporaryFolder(bikeShop()));
  const id = await start();
  for (const input of ['sum', 'order']) await say(id, input);
  const [waiting] = (await call('chat.read', { id })).moments.at(-1)!.approval!.calls;
  const toolDecisions = {
    [waiting!.id]: { verdict: 'APPROVED', amendedArguments: '{"part":"horn"}' },
  } as const;
  await call('chat.resume', { id, verdict: 'APPROVED', toolDecisions });

  const { test, caveats } = await call('tests.draft', { id });
  expect(caveats).toEqual([]);
  expect(test.steps.slice(-3)).toMatchObject([
    { expect: { tools: [{ name: 'calculate' }], schema: { required: ['total'] } } },
    { expect: { awaits: [{ name: 'order', arguments: { part: 'bell' } }] } },
    { resume: 'APPROVED', decisions: [{ tool: 'order', arguments: { part: 'horn' } }] },
  ]);
  await bench.project.write(FILE, await call('tests.add', { agent: 'agents/main.json', test }));
  expect((await call('tests.run', {})).results).toMatchObject([{ status: 'passed' }]);
});
