import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { ABORTED } from '#shared/contract/debugger';
import { counterBot, PRICE_MOCK } from '../../test-support/counter-bot';
import { openDebugging } from '../../test-support/debugging';
import { temporaryFolder } from '../../test-support/folders';

async function open(files: Record<string, unknown> = {}) {
  const folder = temporaryFolder({ ...counterBot(), ...PRICE_MOCK, ...files });
  const window = await openDebugging(folder);
  const id = await window.start();
  const { call, nextPause, say } = window;
  return {
    ...window,
    folder,
    id,
    pauseIn: (input: string) => nextPause(() => say(id, input)),
    go: (to: 'stop' | 'step' | 'breakpoint') => nextPause(() => call('debugger.go', { to })),
  };
}

const count = (value: number) =>
  ({ kind: 'property', name: 'count', property: { value, scope: 'longTerm' } }) as const;

it('steps through every stop of a turn, and sends its request once', async () => {
  const { call, pauseIn, go, bench, said, id } = await open();
  await call('debugger.arm', { isArmed: true });
  const stops = [];
  for (let pause = await pauseIn('fetch'); pause; pause = await go('stop'))
    stops.push(`${pause.stop.kind} ${pause.stop.name}`);
  expect(stops.join(', ')).toBe(
    'step parser, step rules, rule fetch, action fetch, step properties, step http, call fetch, reply fetch, ' +
      'step output, step templating',
  );
  expect((await said(id)).at(-1)).toBe('Got 20.0');
  expect(bench.network.log).toHaveLength(1);
});

it('sends a request that the turn does not wait for once, too', async () => {
  const { call, pauseIn, go, bench, edit } = await open();
  await edit('http/main.json', '"saveResponse"', '"fireAndForget"');
  await call('debugger.arm', { isArmed: true });
  for (let pause = await pauseIn('fetch'); pause;) pause = await go('stop');
  await bench.conversations.settle();
  expect(bench.network.log).toHaveLength(1);
});

it('goes on with an edited reply, and explains the turn by it', async () => {
  const { call, pauseIn, go, nextPause, said, id } = await open();
  await call('debugger.addBreakpoint', { kind: 'call', name: 'fetch' });
  await pauseIn('fetch');
  await expect(call('debugger.editReply', { status: 200, body: '' })).rejects.toThrow(
    'not paused at a reply',
  );
  await go('breakpoint');
  for (const price of [1, 2])
    await nextPause(() => call('debugger.editReply', { status: 200, body: `{"price": ${price}}` }));
  await go('breakpoint');
  expect((await said(id)).at(-1)).toBe('Got 2');
  expect((await call('chat.inspect', { id, moment: 1 })).traceDiffers).toBe(false);
});

it('lets the rest of a step see an edit', async () => {
  const { call, pauseIn, go, nextPause, bench } = await open();
  await call('debugger.addBreakpoint', { kind: 'call', name: 'fetch' });
  await pauseIn('fetch');
  const edit = { kind: 'property', name: 'pin', property: { value: '1234', scope: 'step' } } as const;
  await nextPause(() => call('debugger.editMemory', { edit }));
  const pause = await go('stop');
  expect(pause?.stop.exchange?.request.headers).toContainEqual(['X-Pin', '1234']);
  expect(bench.network.log).toHaveLength(1);
});

it('pauses only where the condition holds, and says when it cannot be told', async () => {
  const { call, pauseIn, go } = await open();
  const breakpoint = { kind: 'action', name: 'count' } as const;
  await expect(call('debugger.addBreakpoint', { ...breakpoint, condition: 'a ==' })).rejects.toThrow(
    'no condition',
  );
  await call('debugger.addBreakpoint', { ...breakpoint, condition: 'properties.count == 1' });
  expect(await pauseIn('count')).toBeUndefined();
  expect((await pauseIn('count'))?.stop.source.file).toBe('rules/main.json');
  await go('breakpoint');
  await call('debugger.addBreakpoint', { ...breakpoint, condition: 'memory.current.input > 1' });
  expect((await pauseIn('count'))?.conditionError).toBeDefined();
});

it('shows watches with their types, in a pause and after a turn', async () => {
  const { call, pauseIn, go, nextPause, id } = await open();
  const watches = [
    'properties.count',
    'properties.count > 5',
    'n = {properties.count}',
    'properties.none',
    '1 +',
  ];
  const values = async () =>
    (await call('debugger.evaluate', { id, moment: 1 })).map(({ value, error }) => (error ? 'error' : value));
  await call('debugger.setWatches', { watches });
  await call('debugger.addBreakpoint', { kind: 'step', name: 'output' });
  await pauseIn('count');
  expect(await values()).toEqual([1, false, 'n = 1', undefined, 'error']);
  await nextPause(() => call('debugger.editMemory', { edit: count(9) }));
  await go('breakpoint');
  expect(await values()).toEqual([9, true, 'n = 9', undefined, 'error']);
});

describe('an aborted turn', () => {
  it.each(['count', 'pin-xylophone'])(
    "leaves nothing in the user's memory or the vault: %s",
    async (input) => {
      const { call, nextPause, say, said, stored, bench, id } = await open();
      await call('debugger.addBreakpoint', { kind: 'step', name: 'templating' });
      let turn = Promise.resolve();
      await nextPause(() => (turn = say(id, input)));
      await expect(call('chat.undo', { id })).rejects.toThrow('Continue or abort');
      await call('debugger.abort', {});
      await expect(turn).rejects.toThrow(ABORTED);
      expect([await said(id), await stored(), bench.secrets.names]).toEqual([['Hello'], [], []]);
    },
  );

  it('leaves the turn that it was to replace', async () => {
    const { call, nextPause, say, said, stored, id } = await open();
    await say(id, 'count');
    await call('debugger.arm', { isArmed: true });
    await nextPause(() => call('chat.retry', { id }));
    await nextPause(() => call('debugger.abort', {}));
    expect([await said(id), await stored()]).toEqual([['Hello', 'Count 1'], [1]]);
  });
});

describe('a breakpoint in a file', () => {
  const file = 'rules/main.json';
  const source = { file, path: ['behaviorGroups', 0, 'behaviorRules', 1] };

  it('follows its rule through moves, renaming, removal and a restart', async () => {
    const { call, bench, workbench, folder } = await open();
    await call('debugger.addBreakpoint', { kind: 'rule', name: 'roll', source });
    const [count, roll] = JSON.parse(bench.project.read(file).text).behaviorGroups[0].behaviorRules;
    async function after(...behaviorRules: object[]) {
      await bench.project.write(file, JSON.stringify({ behaviorGroups: [{ behaviorRules }] }));
      const { name, source, isLost } = (await call('debugger.view', {})).breakpoints[0]!;
      return isLost ? 'lost' : `${name} at ${source?.path.at(-1)}`;
    }
    expect(await after(roll, count)).toBe('roll at 0');
    expect(await after(count, { ...roll, name: 'dice' })).toBe('dice at 1');
    expect(await after(count, count, { name: 'dice' })).toBe('dice at 2');
    expect(await after(count)).toBe('lost');
    expect(await after({ name: 'dice' })).toBe('dice at 0');
    await call('debugger.setWatches', { watches: [] });
    await workbench.close();

    const restarted = await openDebugging(folder);
    const pause = await restarted.nextPause(() => restarted.start());
    expect(pause?.stop).toMatchObject({ kind: 'rule', name: 'dice' });
  });

  it("is not stored over a newer Botbench's file", async () => {
    const { call, folder } = await open({ '.botbench/debugger.json': '{"format": 2}' });
    await expect(call('debugger.addBreakpoint', { kind: 'rule', name: 'roll' })).rejects.toThrow('newer');
    expect(readFileSync(join(folder, '.botbench/debugger.json'), 'utf8')).toBe('{"format": 2}');
  });
});
