import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { turnsOf, type Memory } from '#shared/conversation/memory';
import { pack } from '#shared/values/pack';
import { counterBot, PRICE_MOCK } from '../../test-support/counter-bot';
import { openDebugging } from '../../test-support/debugging';
import { temporaryFolder } from '../../test-support/folders';
import { memoryOf } from './conversation';

const newProject = () => temporaryFolder({ ...counterBot(), ...PRICE_MOCK });
type Window = Awaited<ReturnType<typeof openDebugging>>;

async function converse(...inputs: string[]) {
  const window = await openDebugging(newProject());
  const id = await window.start();
  await window.call('chat.follow', { id });
  for (const input of inputs) await window.say(id, input);
  return { ...window, id };
}

const whole = ({ state, history, properties, unsaved }: Memory) =>
  pack([
    state,
    properties,
    unsaved,
    turnsOf(history).map(({ time, context, fields }) => [time, context, fields]),
  ]);

const happenings = fc.array(
  fc.oneof(
    fc.record({ say: fc.constantFrom('count', 'count', 'roll', 'fetch', 'hm') }),
    fc.record({ say: fc.constantFrom('count', 'fetch'), steps: fc.nat(7), value: fc.nat(99) }),
    fc.record({ set: fc.option(fc.nat(99)) }),
    fc.record({ user: fc.constantFrom('a', 'b') }),
    fc.record({ forkBack: fc.nat(2) }),
  ),
  { maxLength: 8 },
);
type Happening = typeof happenings extends fc.Arbitrary<(infer One)[]> ? One : never;

/** Gives the conversation to go on with. */
async function happen({ call, nextPause, say }: Window, id: string, what: Happening, user: string) {
  const count = (value: number) => ({ name: 'count', property: { value, scope: 'longTerm' as const } });
  if ('forkBack' in what) {
    const { length } = await call('chat.read', { id });
    return (await call('chat.fork', { id, moment: Math.max(0, length - 1 - what.forkBack) })).id;
  }
  if ('user' in what) await call('chat.setUser', { id, userId: user + what.user });
  else if ('set' in what)
    await call('chat.setProperty', { id, ...(what.set === null ? { name: 'count' } : count(what.set)) });
  else if (!('steps' in what)) await say(id, what.say);
  else {
    await call('debugger.arm', { isArmed: true });
    let turn = Promise.resolve();
    await nextPause(() => (turn = say(id, what.say)));
    for (let step = 0; step < what.steps; step++) await nextPause(() => call('debugger.go', { to: 'stop' }));
    await nextPause(() => call('debugger.editMemory', { edit: { kind: 'property', ...count(what.value) } }));
    await call('debugger.go', { to: 'breakpoint' });
    await turn;
  }
  return id;
}

it("restores equal memory, the users' too, after undoing and redoing any number of turns", async () => {
  const window = await openDebugging(newProject());
  let run = 0;
  await fc.assert(
    fc.asyncProperty(happenings, fc.array(fc.nat(), { minLength: 1, maxLength: 5 }), async (list, jumps) => {
      const user = `user-${run++}-`;
      const id = await window.start(`${user}a`);
      const conversation = await window.bench.conversations.get(id);
      const now = async () => [
        whole(memoryOf(conversation)),
        await window.stored(`${user}a`),
        await window.stored(`${user}b`),
      ];
      const states = [await now()];
      for (const what of list.filter((each) => !('forkBack' in each))) {
        await happen(window, id, what, user);
        states.push(await now());
      }
      for (const target of jumps.map((jump) => jump % states.length)) {
        while (conversation.length !== target + 1)
          await window.call(conversation.length > target + 1 ? 'chat.undo' : 'chat.redo', { id });
        expect(await now()).toEqual(states[target]);
      }
    }),
    { numRuns: 30 },
  );
});

it('replays any conversation with edits and forks exactly, also from a file in another clone', async () => {
  const [window, clone] = [await openDebugging(newProject()), await openDebugging(newProject())];
  for (const { edit } of [window, clone])
    await edit('http/main.json', '/things', '/{conversationInfo.conversationId}/{userInfo.userId}/things');
  const path = join(temporaryFolder({}), 'saved.json');
  const memories = async ({ bench }: Window, id: string) =>
    (await bench.conversations.get(id)).moments.map(({ memory }) => whole(memory));

  await fc.assert(
    fc.asyncProperty(happenings, async (list) => {
      let id = await window.start('a');
      for (const what of list) id = await happen(window, id, what, '');
      const played = await memories(window, id);
      const outside = async () => [
        await window.stored('a'),
        await window.stored('b'),
        window.bench.network.log.at(-1)?.id,
      ];
      const before = await outside();

      await window.call('chat.replay', { id });
      expect(await memories(window, id)).toEqual(played);
      expect(await outside()).toEqual(before);

      await window.call('chat.saveToFile', { id, path });
      const copy = await clone.call('chat.openFile', { text: readFileSync(path, 'utf8') });
      await clone.call('chat.replay', { id: copy.id });
      expect(await memories(clone, copy.id)).toEqual(played);
    }),
    { numRuns: 15 },
  );
  expect(window.bench.network.log).not.toEqual([]);
  expect(clone.bench.network.log).toEqual([]);
});

describe('live replay', () => {
  it('counts long-term properties once, and the next turn goes on from the new memory', async () => {
    const { id, edit, say, said, stored } = await converse('count', 'count');
    await edit('properties/main.json', 'count+1', 'count+10');
    expect([await said(id), await stored()]).toEqual([['Hello', 'Count 10', 'Count 20'], [20]]);
    await say(id, 'count');
    expect(await stored()).toEqual([30]);
  });

  it('marks a reply until it is as it was', async () => {
    const { id, edit, call, said } = await converse('count', 'roll');
    async function marksAfter(text: string, replacement: string) {
      await edit('outputs/main.json', text, replacement);
      await said(id);
      return (await call('chat.read', { id })).moments.map(({ earlierReply }) => earlierReply);
    }
    expect(await marksAfter('Count {', 'Sum {')).toEqual([undefined, 'Count 1', undefined]);
    expect(await marksAfter('Sum {', 'Total {')).toEqual([undefined, 'Count 1', undefined]);
    expect(await marksAfter('Total {', 'Count {')).toEqual([undefined, undefined, undefined]);
  });

  it('keeps the turns and replies that one version of the bot has no use for', async () => {
    const { id, edit, call, said, bench } = await converse('count', 'fetch');
    await edit('dictionaries/main.json', 'do(count)', 'do(bye)');
    await edit('outputs/main.json', 'do(count)', 'do(bye)');
    await said(id);
    expect((await call('chat.read', { id })).moments[2]?.skipped).toContain('now ends');
    await edit('dictionaries/main.json', 'do(bye)', 'do(count)');
    await edit('outputs/main.json', 'do(bye)', 'do(count)');
    expect(await said(id)).toEqual(['Hello', 'Count 1', 'Got 20.0']);
    expect(bench.network.log).toHaveLength(1);
  });

  it('lets a mock answer a new request, and holds back any other', async () => {
    const { id, edit, call, said, bench } = await converse('fetch');
    await edit('http/main.json', '/things', '/more/things');
    expect(await said(id)).toEqual(['Hello', 'Got 20.0']);
    const outcomeAfter = async (from: string, to: string) => {
      await edit('http/main.json', from, to);
      await said(id);
      return (await call('chat.read', { id })).moments[1]?.exchanges[0]?.outcome;
    };
    expect(await outcomeAfter('/more/things', '/goods')).toMatchObject({ cause: 'blocked' });
    await call('network.allow', { host: 'api.example.test' });
    expect(await outcomeAfter('/goods', '/wares')).toMatchObject({ cause: 'unrecorded' });
    expect(bench.network.log.map(({ mock }) => mock?.route)).toEqual([0, 0, undefined]);
  });

  it('keeps what a turn with a secret did, and the secret', async () => {
    const { id, edit, call, said, bench } = await converse('count', 'pin-xylophone', 'count');
    await edit('properties/main.json', 'count+1', 'count+2');
    expect(await said(id)).toEqual(['Hello', 'Count 2', '', 'Count 4']);
    expect((await call('chat.properties', { id })).has('pin')).toBe(true);
    const { agentId } = (await bench.conversations.get(id)).participants;
    expect(bench.secrets.get({ tenant: 'default', key: `${agentId}.pin` })).toBe('pin-xylophone');
  });
});

it("exchanges long-term properties for another user's", async () => {
  const { id, call, say, said, stored } = await converse('count', 'count');
  await call('chat.setUser', { id, userId: 'bob' });
  await say(id, 'count');
  expect([(await said(id)).at(-1), await stored('ann'), await stored('bob')]).toEqual(['Count 1', [2], [1]]);
});

it('sends context that was set beforehand with one message', async () => {
  const { id, call, say } = await converse();
  await call('chat.setContext', { id, context: new Map([['plan', { type: 'string', value: 'gold' }]]) });
  for (const input of ['hm', 'hm']) await say(id, input);
  const turns = await Promise.all([2, 3].map((moment) => call('chat.inspect', { id, moment })));
  expect(turns.map(({ turn }) => turn?.context.get('plan')?.value)).toEqual(['gold', undefined]);
});

it.each([
  ['', 'holds no conversation'],
  ['{"format": 1, "moments": [{}]}', 'holds no conversation'],
  ['{"format": 99}', 'newer Botbench'],
])('refuses the file %j', async (text, message) => {
  await expect((await converse()).call('chat.openFile', { text })).rejects.toThrow(message);
});
