import fc from 'fast-check';
import { quote } from 'shell-quote';
import { describe, expect, it, onTestFinished } from 'vitest';
import { COMMAND_LINE } from '#main/shells/cli/program';
import { INSTALLATION } from '#main/shells/installation';
import type { Context } from '#shared/conversation/memory';
import { counterBot, PRICE_MOCK } from '../../../test-support/counter-bot';
import { temporaryFolder } from '../../../test-support/folders';
import { Workbench } from '../workbench';
import { readArguments } from './command-line';

async function open(files: Record<string, unknown> = PRICE_MOCK) {
  const folder = temporaryFolder({ ...counterBot(), ...files });
  const workbench = await Workbench.start(
    { kind: 'browser', ...INSTALLATION, commandLine: COMMAND_LINE },
    folder,
  );
  onTestFinished(() => workbench.close());
  const { bench, console } = workbench.opened;
  const id = (await bench.start({ agent: bench.project.findAgent() })).participants.conversationId;
  console.clear();
  const entries = () => console.view().entries;
  return {
    workbench,
    console,
    say: (input: string, context: Context = new Map()) =>
      bench.conversations.apply(id, { kind: 'say', input, context }),
    move: (distance: number) => bench.conversations.move(id, distance),
    log: () =>
      entries().flatMap((entry) =>
        entry.kind === 'log' ? `${entry.topic} ${entry.text} ${entry.location?.file ?? ''}`.trim() : [],
      ),
    output: () =>
      entries()
        .map((entry) => (entry.kind === 'output' ? entry.text : ''))
        .join(''),
    exit: (status: number) =>
      expect.poll(() => entries().at(-1), { timeout: 10_000 }).toEqual({ kind: 'exit', status }),
  };
}

describe('the log', () => {
  it('tells a turn once, with the source of each line', async () => {
    const { say, move, log } = await open();
    await say('fetch');
    await move(-1);
    await move(1);
    expect(log()).toEqual([
      'turn "fetch"',
      expect.stringMatching(/^parse do\(fetch\) workflows/),
      'rule "fetch" fired rules/main.json',
      'request POST https://api.example.test/things: 200 http/main.json',
      'actions fetch',
      'says Got 20.0',
    ]);
  });

  it('tells of properties, blocked requests, failures and reloads', async () => {
    const { workbench, say, log } = await open({});
    await say('count');
    await say('fetch');
    await workbench.bench.project.write('rules/main.json', '{');
    expect(log()).toEqual(
      expect.arrayContaining([
        'property count = 1 properties/main.json',
        expect.stringMatching(/^warning POST https:\/\/api.example.test\/things: /),
        expect.stringMatching(/^error The turn failed: /),
        expect.stringMatching(/^error Not reloaded: .* rules\/main.json$/),
      ]),
    );
  });

  it('keeps secrets out', async () => {
    const { say, log } = await open();
    await say('pin-47z11');
    await say('hunter47z11', new Map([['secretInput', { type: 'string', value: 'true' }]]));
    expect(log().filter((line) => line.startsWith('turn'))).toHaveLength(2);
    expect(log().join()).not.toContain('47z11');
  });
});

describe('commands', () => {
  it('take input, and end when interrupted', async () => {
    const { console, output, exit } = await open();
    console.enter('botbench chat');
    console.enter('count');
    await expect.poll(output, { timeout: 10_000 }).toContain('> Count 1');
    expect(console.view().running).toBe('chat');
    console.interrupt();
    await exit(0);
  });

  it('end with the project', async () => {
    const { workbench, console, output, exit } = await open();
    console.enter('serve --port 0');
    await expect.poll(output, { timeout: 10_000 }).toContain('Serving');
    await workbench.close();
    await exit(0);
  });

  it.each([
    ['open', 'has no command "open"'],
    ['check > out.txt', 'cannot do ">"'],
    ['check --nonsense', 'unknown option'],
  ])('refuse %s', async (line, reason) => {
    const { console, output, exit } = await open();
    console.enter(line);
    await exit(2);
    expect(output()).toContain(reason);
  });

  it('get their words as they were quoted, with nothing expanded', () => {
    const commands = COMMAND_LINE.names;
    expect(readArguments('check $HOME *.json', commands)).toEqual(['check', '$HOME', '*.json']);
    fc.assert(
      fc.property(fc.array(fc.stringMatching(/^[a-z $*|>"-]+$/)), (words) => {
        expect(readArguments(quote(['check', ...words]), commands)).toEqual(['check', ...words]);
      }),
    );
  });
});
