import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { botbench, startCli } from '../../../test-support/cli';
import { counterBot, PRICE_MOCK, saying } from '../../../test-support/counter-bot';
import { temporaryFolder, writeFiles } from '../../../test-support/folders';

const jsonLines = (text: string) =>
  text
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
const BROKEN = { 'outputs/main.json': '{\n  "outputSet": [\n    {"action": "a" "outputs": []}\n  ]\n}' };

it('takes a new project through check, export, import and chat', async () => {
  const folder = temporaryFolder();
  for (const line of ['new one', 'check one', 'export one -o one.zip', 'import one.zip two', 'check two']) {
    expect(await botbench(folder, line.split(' ')), line).toMatchObject({ status: 0, errors: '' });
  }
  const [one, two] = await Promise.all(
    ['one', 'two'].map((name) => botbench(folder, ['chat', name, '--json', '--seed=1'], 'hello\n')),
  );
  expect(jsonLines(one!.output)[1].says).not.toEqual([]);
  expect(two).toEqual(one);
});

it.each(['open', 'new', 'import', 'check', 'chat', 'export', 'serve'])(
  'shows an example in %s --help',
  async (name) => {
    expect(await botbench('.', [name, '--help'])).toMatchObject({
      status: 0,
      output: expect.stringMatching(`Example:\n.*botbench ${name}`),
    });
  },
);

it.each(['check --nonsense', 'export', 'serve --port many', 'chat --seed 1.5', 'new'])(
  'gives 2 for the wrong call "%s"',
  async (line) => {
    expect(await botbench(temporaryFolder(), line.split(' '))).toMatchObject({
      status: 2,
      errors: expect.stringContaining('--help'),
    });
  },
);

it.each([
  'check gone',
  'chat .',
  'import gone.zip bot',
  'import text.zip bot',
  'export . -o a.zip',
  'open gone',
  'new .',
])('fails "%s" with one sentence and no stack', async (line) => {
  const folder = temporaryFolder({ 'text.zip': 'not a ZIP' });
  expect(await botbench(folder, line.split(' '))).toEqual({
    status: 1,
    output: '',
    errors: expect.stringMatching(/^botbench: .+\n$/),
  });
  expect(existsSync(join(folder, 'bot'))).toBe(false);
});

it('names file, line and column of an error, and will not export or chat', async () => {
  const folder = temporaryFolder({ ...counterBot(), ...BROKEN });
  const checked = await botbench(folder, ['check', '--json']);
  expect(checked.status).toBe(1);
  expect(JSON.parse(checked.output)).toContainEqual(
    expect.objectContaining({
      severity: 'error',
      code: 'syntax',
      file: 'outputs/main.json',
      line: 3,
      column: 20,
    }),
  );
  for (const args of [['export', '-o', 'a.zip'], ['chat']]) {
    expect(await botbench(folder, args)).toMatchObject({
      status: 1,
      errors: expect.stringContaining('outputs/main.json:3:20'),
    });
  }
  expect(existsSync(join(folder, 'a.zip'))).toBe(false);
});

describe('chat', () => {
  it('gives a JSON line for each turn, the greeting first, however the lines were saved', async () => {
    const { output } = await botbench(
      temporaryFolder(counterBot()),
      ['chat', '--json'],
      '\uFEFFcount\r\nbye',
    );
    expect(jsonLines(output)).toEqual([
      { input: '', says: ['Hello'], offers: ['Count'], actions: ['CONVERSATION_START'], state: 'READY' },
      { input: 'count', says: ['Count 1'], offers: [], actions: ['count'], state: 'READY' },
      { input: 'bye', says: ['Bye'], offers: [], actions: ['bye', 'CONVERSATION_END'], state: 'ENDED' },
    ]);
  });

  it('draws the same for the same seed', async () => {
    const folder = temporaryFolder(counterBot());
    const rolls = async (seed: string) =>
      (await botbench(folder, ['chat', '--seed', seed], 'roll\n'.repeat(10))).output;
    expect(await rolls('7')).toBe(await rolls('7'));
    expect(await rolls('7')).not.toBe(await rolls('8'));
  });

  it('remembers a named user from one run to the next, and nobody else', async () => {
    const folder = temporaryFolder(counterBot());
    const count = async (...args: string[]) =>
      (await botbench(folder, ['chat', ...args], 'count')).output.trim().at(-1);
    expect([await count('--user=ann'), await count('--user=ann'), await count(), await count()]).toEqual([
      '1',
      '2',
      '1',
      '1',
    ]);
  });

  it('says where a blocked request was made, and goes on', async () => {
    const folder = temporaryFolder(counterBot());
    const blocked = await botbench(folder, ['chat'], 'fetch\ncount');
    expect(blocked).toMatchObject({ status: 1, output: expect.stringContaining('Count 1') });
    expect(blocked.errors).toMatch(/^http\/main\.json:\d+:\d+: error: .*api\.example\.test/);
    writeFiles(folder, PRICE_MOCK);
    expect(await botbench(folder, ['chat'], 'fetch')).toMatchObject({
      status: 0,
      output: expect.stringContaining('Got 20.0'),
    });
  });

  it('switches on a scenario of the mocks, and names those that exist', async () => {
    const folder = temporaryFolder({
      ...counterBot(),
      'mocks/sale.json': { routes: [{ scenario: 'sale', url: '*', body: { price: 1 } }] },
    });
    expect((await botbench(folder, ['chat', '--scenario', 'sale'], 'fetch')).output).toContain('Got 1');
    expect(await botbench(folder, ['chat', '--scenario', 'sail'])).toMatchObject({
      status: 1,
      errors: expect.stringContaining('sale'),
    });
  });

  it('lets a reviewer approve a pause', async () => {
    const { output } = await botbench(temporaryFolder(counterBot()), ['chat', '--json'], 'pause\n/approve');
    expect(jsonLines(output).slice(1)).toMatchObject([
      { state: 'AWAITING_HUMAN', says: [] },
      { state: 'READY', says: ['Approved'] },
    ]);
  });

  it('refuses a verdict with an overlong note, rather than cutting the note', async () => {
    const input = `pause\n/approve ${'a'.repeat(200_000)}`;
    const { output, errors } = await botbench(temporaryFolder(counterBot()), ['chat', '--json'], input);
    expect([jsonLines(output).at(-1), errors]).toMatchObject([
      { state: 'AWAITING_HUMAN' },
      expect.stringContaining('100 KB'),
    ]);
  });

  it("keeps a bot's control characters from the terminal", async () => {
    const outputs = { outputSet: [saying('CONVERSATION_START', '\x1b[2Jgone')] };
    expect(
      (await botbench(temporaryFolder({ ...counterBot(), 'outputs/main.json': outputs }), ['chat'])).output,
    ).toBe('\uFFFD[2Jgone\n');
  });
});

it("serves the folder's agent, and follows a file saved from outside in the same conversation", async () => {
  const folder = temporaryFolder(counterBot());
  const serving = startCli(folder, ['serve', '--port', '0']);
  await expect.poll(serving.output, { timeout: 10_000 }).toContain(' is agent ');
  const [, url, agent] = /(http:\S+)\n.* is agent (\S+)/.exec(serving.output())!;
  const started = await fetch(`${url}/agents/${agent}/start`, { method: 'POST' });
  const say = async () => {
    const reply = await fetch(`${url}/agents/${started.headers.get('location')!.split('/').at(-1)}`, {
      method: 'POST',
      body: 'count',
    });
    return (await reply.json()).conversationOutputs[0].output[0].text;
  };
  expect(await say()).toBe('Count 1');

  writeFiles(folder, { 'outputs/main.json': { outputSet: [saying('count', 'Edited')] } });
  await expect.poll(say, { timeout: 10_000 }).toBe('Edited');
  writeFiles(folder, BROKEN);
  await expect.poll(serving.errors, { timeout: 10_000 }).toContain('outputs/main.json:3:20');
  expect(await say()).toBe('Edited');
});
