import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { expect, it, onTestFinished } from 'vitest';
import { checkProject } from '#main/checks/check';
import { skeletonFor } from '#shared/testing/skeleton';
import { counterBot, PRICE_MOCK } from '../../../test-support/counter-bot';
import { openDebugging } from '../../../test-support/debugging';
import { temporaryFolder } from '../../../test-support/folders';

const FILE = 'tests/main.yaml';
const AGENT = 'agents/main.json';
const SALE = { 'mocks/sale.json': { routes: [{ scenario: 'sale', url: '*', body: { price: 5 } }] } };

async function open(files: Record<string, unknown> = {}) {
  const window = await openDebugging(temporaryFolder({ ...counterBot(), ...PRICE_MOCK, ...SALE, ...files }));
  const { call, bench } = window;
  async function saveAndRun(id: string) {
    const { test, caveats } = await call('tests.draft', { id });
    await bench.project.write(FILE, await call('tests.add', { agent: AGENT, test }));
    expect((await call('tests.run', {})).results).toMatchObject([{ status: 'passed' }]);
    return { test, caveats };
  }
  return { ...window, saveAndRun };
}

it('saves a conversation with its user’s memory, random replies, scenarios and a verdict', async () => {
  const { call, start, say, saveAndRun } = await open();
  await say(await start(), 'count');
  const id = await start();
  for (const input of ['count', 'roll', 'fetch']) await say(id, input);
  await call('network.chooseScenario', { name: 'sale' });
  for (const input of ['fetch', 'pause']) await say(id, input);
  await call('chat.resume', { id, verdict: 'APPROVED' });

  const { test, caveats } = await saveAndRun(id);
  expect(caveats).toEqual([]);
  expect(test).toMatchObject({ user: 'ann', remembers: { count: 1 }, scenario: 'sale' });
  expect(test.steps.slice(1, 5)).toMatchObject([
    { say: 'count', expect: { says: 'Count 2' } },
    { say: 'roll' },
    { scenario: '', expect: { says: 'Got 20.0' } },
    { scenario: 'sale', expect: { says: 'Got 5' } },
  ]);
  expect(test.steps.at(-1)).toMatchObject({ resume: 'APPROVED' });
});

it('expects only the steady start of a reply that holds an id', async () => {
  const { start, say, edit, saveAndRun } = await open();
  await edit(
    'outputs/main.json',
    'Count {properties.count}',
    'Your ticket is {conversationInfo.conversationId}',
  );
  const id = await start();
  await say(id, 'count');
  const { test, caveats } = await saveAndRun(id);
  expect(test.steps[1]?.expect?.says).toBe('Your ticket is');
  expect(caveats).toEqual([expect.stringContaining('Turn 2 goes differently')]);
});

it('ends a test before an edit, the server’s undo or a secret, and says so', async () => {
  const { call, start, say, saveAndRun } = await open();
  const deeds: Record<string, (id: string) => Promise<unknown>> = {
    'your edit of a property': (id) => call('chat.setProperty', { id, name: 'count' }),
    'the server’s undo': (id) => call('chat.undoAsServer', { id }),
    'holds a secret': (id) => say(id, 'pin-1234'),
  };
  for (const [words, act] of Object.entries(deeds)) {
    const id = await start();
    await say(id, 'count');
    await act(id);
    await say(id, 'count');
    const { test, caveats } = await saveAndRun(id);
    expect(test.steps).toHaveLength(2);
    expect(caveats).toEqual([expect.stringMatching(`^Turn 3 .*${words}.*ends before it`)]);
  }
});

it('sends nothing again when it saves a conversation that used a real host', async () => {
  let requests = 0;
  const server = createServer((_, response) => response.end(`{"price": ${++requests}}`));
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
  onTestFinished(() => void server.close());
  const host = `127.0.0.1:${(server.address() as AddressInfo).port}`;
  const { bench, start, say, saveAndRun } = await open({
    ...counterBot(`http://${host}`),
    'mocks/api.json': { routes: [] },
  });
  await bench.hosts.allow(host);
  const id = await start();
  await say(id, 'fetch');
  expect((await saveAndRun(id)).caveats).toEqual([expect.stringContaining('Turn 2 used a real host')]);
  expect(requests).toBe(1);
});

const FAILING = `tests:
  - name: counts
    user: ann
    remembers: { count: 4 }
    steps:
      - say: count
      - say: count # again
        expect: { says: Count 9 }
      - say: bye
`;

it('plays a failed test up to its step, and leaves the real user’s memory alone', async () => {
  const { call, said, stored } = await open({ [FILE]: FAILING });
  const { path } = (await call('tests.run', {})).results[0]!.failures[0]!;
  const { id } = await call('tests.debug', { file: FILE, path });
  expect(await said(id)).toEqual(['Hello', 'Count 5', 'Count 6']);
  expect(await stored('ann')).toEqual([]);
});

it('accepts a value where unsaved edits have moved it, unless they changed it', async () => {
  const { call } = await open({ [FILE]: FAILING });
  const { path, accepted } = (await call('tests.run', {})).results[0]!.failures[0]!;
  const accept = (text: string) => call('tests.accept', { file: FILE, text, path, value: accepted });
  const moved = FAILING.replace('steps:\n', 'steps:\n      - say: roll\n').replace(
    'tests:\n',
    'tests:\n  - { name: other, steps: [{ say: count }] }\n',
  );
  expect(await accept(moved)).toBe(moved.replace('Count 9', '"Count 6"'));
  await expect(accept(FAILING.replace('Count 9', 'Count 8'))).rejects.toThrow('You have edited this step');
});

it('gives coverage only for a run of everything that was not cancelled', async () => {
  const { call, workbench } = await open({ [FILE]: FAILING + FAILING.replace('tests:\n', '') });
  expect((await call('tests.run', {})).coverage?.rules.total).toBe(6);
  expect((await call('tests.run', { only: [{ file: FILE, position: 1 }] })).coverage).toBeUndefined();
  workbench.listen(() => void call('tests.cancel', {}));
  const { results, coverage } = await call('tests.run', {});
  expect([results.length, coverage]).toEqual([1, undefined]);
});

it('warns of faults in test files, and of none in a new one', async () => {
  const { bench } = await open({
    'tests/new.yaml': skeletonFor('main'),
    'tests/a.yaml': 'tests:\n  - name: a\n    steps: [{ expect: { sais: Hi } }]',
    'tests/b.yaml':
      'agent: nobody\ntests:\n  - name: b\n    scenario: sail\n    steps: [{ say: a, start: true }]',
  });
  const problems = checkProject(bench.project).filter(({ file }) => file.startsWith('tests/'));
  expect(problems.map(({ severity, code, file, line }) => `${severity} ${code} ${file}:${line}`)).toEqual([
    'warning test-schema tests/a.yaml:3',
    'warning test-agent tests/b.yaml:1',
    'warning test-scenario tests/b.yaml:4',
    'warning test-step tests/b.yaml:5',
  ]);
});
