import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { botbench, startCli } from '../../../../test-support/cli';
import { counterBot, saying } from '../../../../test-support/counter-bot';
import { temporaryFolder, writeFiles } from '../../../../test-support/folders';

const TESTS = `tests:
  - name: counts
    steps:
      - { say: count, expect: { says: Count 1 } }
  - name: says "bye" <now> & then
    steps:
      - { say: hm, expect: { says: Bye } }
`;
const newProject = () => temporaryFolder({ ...counterBot(), 'tests/main.yaml': TESTS });

it('reports a failure with its place and reason, to people and to CI', async () => {
  const folder = newProject();
  const { status, output } = await botbench(folder, ['test', '--junit', 'out/report.xml', '--coverage']);
  expect(status).toBe(1);
  expect(output).toMatch(
    /tests\/main\.yaml:7:36, after "hm"\n +expected: it says "Bye"\n +found: +it says nothing\n(.*\n)+.*"bye" did not fire/,
  );
  expect(output).toMatch(
    /Rules: 1 of 6\n {2}never ran: roll \(rules\/main\.json:\d+:\d+\)(.*\n)+1 passed, 1 failed\n$/,
  );
  const xml = readFileSync(join(folder, 'out/report.xml'), 'utf8');
  expect(xml).toContain('<testsuites name="botbench" tests="2" failures="1"');
  expect(xml).toContain('name="says &#34;bye&#34; &#60;now&#62; &#38; then"');
});

it.each([
  [['--shard', '1/2'], 0],
  [['--shard', '2/2'], 1],
  [['--shard', '3/2'], 2],
])('exits from test %j with %i', async (args, status) => {
  expect((await botbench(newProject(), ['test', ...args])).status).toBe(status);
});

it('does not pass a project without tests', async () => {
  expect(await botbench(temporaryFolder(counterBot()), ['test'])).toMatchObject({
    status: 1,
    output: expect.stringContaining('no tests'),
  });
});

it('runs again on a save while watching', async () => {
  const folder = newProject();
  const watching = startCli(folder, ['test', '--watch']);
  await expect.poll(watching.output, { timeout: 10_000 }).toContain('1 passed, 1 failed');
  writeFiles(folder, { 'outputs/main.json': { outputSet: [saying('count', 'None')] } });
  await expect.poll(watching.output, { timeout: 10_000 }).toContain('0 passed, 2 failed');
});

it('explains a silent turn in the chat, and the explorer exits 1 for it', async () => {
  const folder = newProject();
  expect((await botbench(folder, ['chat', '--explain'], 'cuont')).output).toMatch(
    /No rule fired.*unknown\(cuont\).*\n.*"count" did not fire/,
  );
  const explored = await botbench(folder, ['explore', '--json', '--turns', '30']);
  expect(explored.status).toBe(1);
  expect(JSON.parse(explored.output).findings).toContainEqual(
    expect.objectContaining({ code: 'silent-turn', file: 'workflows/main.json' }),
  );
});
