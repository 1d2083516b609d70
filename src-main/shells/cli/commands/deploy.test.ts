// Deploy, pull and test, against servers that are Botbench's own.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { botbench } from '../../../../test-support/cli';
import { counterBot, PRICE_MOCK, saying } from '../../../../test-support/counter-bot';
import { temporaryFolder, writeFiles } from '../../../../test-support/folders';
import { openBench, serveBench } from '../../../../test-support/server';

const greeting = (text: string) => ({
  'outputs/main.json': { outputSet: [saying('CONVERSATION_START', text)] },
});
const COMPANIONS = {
  ...greeting('{snippets.motto} {vars.town} {|${vault:key}|}'),
  'snippets/motto.json': { name: 'motto', content: 'Onwards' },
  'variables/default.json': { town: 'Graz', unused: 'stays home' },
  'triggers/desk.json': { intent: 'desk', agentDeployments: [{ agentId: 'agents/main.json' }] },
  'schedules/morning.json': { agentId: 'agents/main.json', cronExpression: '0 9 1 1 *', message: 'count' },
};

async function newServer() {
  const bench = await openBench(temporaryFolder());
  const url = await serveBench(bench);
  const run = (folder: string, command: string, ...args: string[]) =>
    botbench(folder, [command, '--server', url, ...args]);
  const greet = async (user: string) =>
    (await (await fetch(`${url}/agents/managed/desk/${user}`)).json()).conversationOutputs[0].output[0].text;
  return { bench, url, run, greet };
}

const actionsIn = (output: string) => output.split('\n').filter((line) => /^(CREATE|UPDATE)/.test(line));

it('deploys a bot with what a ZIP cannot carry, updates that same agent, and rolls back', async () => {
  const { bench, run, greet } = await newServer();
  const folder = temporaryFolder({ ...counterBot(), ...COMPANIONS });
  expect((await run(folder, 'deploy', '--preview')).output).toContain('lacks the secret key');
  expect(bench.project.files()).toEqual([]);

  expect(await run(folder, 'deploy')).toMatchObject({ status: 0, errors: '' });
  expect(await greet('ann')).toBe('Onwards Graz ${vault:key}');
  expect(bench.project.document('variables', 'variables/default.json')?.content).toEqual({ town: 'Graz' });
  expect(actionsIn((await run(folder, 'deploy', '--preview')).output)).toEqual([]);

  writeFiles(folder, greeting('Second'));
  expect((await run(folder, 'deploy', '--preview')).output).toMatch(
    /UPDATE outputs\/main\.json\n(.*\n)+ +\+.*"Second"/,
  );
  expect((await run(folder, 'deploy')).output).toContain('version 2');
  expect([
    await greet('bob'),
    bench.project.agents().length,
    bench.project.documents('schedule').length,
  ]).toEqual(['Second', 1, 1]);

  expect(await run(folder, 'deploy', '--rollback')).toMatchObject({
    status: 1,
    errors: expect.stringContaining('have not ended'),
  });
  expect((await run(folder, 'deploy', '--rollback', '--end-conversations')).output).toContain(
    'back on version 1',
  );
  expect([await greet('cem'), bench.project.documents('schedule')[0]?.content.enabled]).toEqual([
    'Onwards Graz ${vault:key}',
    true,
  ]);
});

it('syncs one server to another, and pulls a change back into the project that it came from', async () => {
  const [first, second] = [await newServer(), await newServer()];
  const folder = temporaryFolder({ ...counterBot(), ...COMPANIONS });
  await first.run(folder, 'deploy');

  const between = temporaryFolder();
  expect(await first.run(between, 'pull', 'new', '--preview')).toMatchObject({ status: 0 });
  expect(existsSync(join(between, 'new'))).toBe(false);
  expect(await first.run(between, 'pull')).toMatchObject({ status: 0, errors: '' });
  expect(await second.run(between, 'deploy')).toMatchObject({ status: 0, errors: '' });
  expect([await second.greet('ann'), second.bench.project.documents('schedule').length]).toEqual([
    'Onwards Graz ${vault:key}',
    1,
  ]);

  writeFiles(between, greeting('From a colleague'));
  await first.run(between, 'deploy');
  expect(first.bench.project.agents()).toHaveLength(1);
  const pulled = await first.run(folder, 'pull');
  expect([pulled.status, actionsIn(pulled.output)]).toEqual([0, ['UPDATE outputs/main.json']]);
  expect(readFileSync(join(folder, 'outputs/main.json'), 'utf8')).toBe(
    JSON.stringify(greeting('From a colleague')['outputs/main.json'], null, 2),
  );
});

it('sends a group once all its members are on the server, and pulls it back with their files', async () => {
  const { bench, url, run } = await newServer();
  const pair = [{ agentId: 'agents/main.json' }, { agentId: 'agents/second.json' }];
  const folder = temporaryFolder({
    ...counterBot(),
    'agents/second.json': { workflows: ['workflows/main.json'] },
    'groups/board.json': { members: [{ agentId: 'groups/pair.json', memberType: 'GROUP' }] },
    'groups/pair.json': { name: 'pair', members: pair, moderatorAgentId: 'agents/main.json' },
  });
  await run(folder, 'deploy', '--agent', 'main');
  expect(bench.project.documents('group')).toEqual([]);
  expect(await run(folder, 'deploy', '--agent', 'second')).toMatchObject({ status: 0, errors: '' });

  const idOf = (file: string) => bench.project.lock.identity(file).id;
  const stored = await fetch(`${url}/groupstore/groups/${idOf('groups/pair.json')}?version=1`);
  expect((await stored.json()).members).toMatchObject(
    pair.map(({ agentId }) => ({ agentId: idOf(agentId) })),
  );
  expect(actionsIn((await run(folder, 'deploy', '--preview')).output)).toEqual([]);
  expect(actionsIn((await run(folder, 'pull', '--agent', 'main', '--preview')).output)).toEqual([]);

  const copy = temporaryFolder();
  await run(copy, 'pull');
  const membersOf = (name: string) =>
    JSON.parse(readFileSync(join(copy, `groups/${name}.json`), 'utf8')).members;
  expect([membersOf('pair'), membersOf('board')]).toMatchObject([pair, [{ agentId: 'groups/pair.json' }]]);
});

it("runs the project's tests on the deployed bot, and skips those that need mocks", async () => {
  const { run } = await newServer();
  const tests = `tests:
  - { name: phrasings, remembers: { count: 4 }, steps: [{ say: count }, { say: [count, do count], expect: { says: Count 6, rules: count, properties: { count: 6 } } }] }
  - { name: random, steps: [{ say: roll, expect: { says: [1, 9] } }] }
  - { name: pause, steps: [{ say: pause }, { resume: APPROVED, expect: { says: Approved } }] }
  - { name: mocked, steps: [{ say: fetch }] }
  - { name: wrong, steps: [{ say: bye, expect: { says: Farewell } }] }`;
  const folder = temporaryFolder({ ...counterBot(), ...PRICE_MOCK, 'tests/main.yaml': tests });
  expect(await run(folder, 'test')).toMatchObject({
    status: 1,
    errors: expect.stringContaining('Deploy it first'),
  });
  await run(folder, 'deploy');
  const { tests: results } = JSON.parse((await run(folder, 'test', '--json')).output);
  expect(results.map(({ status }) => status)).toEqual(['passed', 'passed', 'passed', 'skipped', 'failed']);
});

it('knows a server by its name, and keeps its token out of the project and the output', async () => {
  const { url } = await newServer();
  const folder = temporaryFolder(counterBot());
  expect(
    (await botbench(folder, ['server', '--name', 'staging', '--url', `${url}/`, '--token-stdin'], 'sesame\n'))
      .output,
  ).toBe(`staging  ${url}  (with a token)\n`);
  expect(await botbench(folder, ['deploy', '--server', 'staging'])).toMatchObject({ status: 0 });
  expect((await botbench(folder, ['deploy', '--server', 'live'])).errors).toContain('one of staging');
});
