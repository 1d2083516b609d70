import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import type { Bench } from '#main/workbench/bench';
import { inspect, viewMoment } from '#main/workbench/conversation-views';
import { turnsOf, type Memory } from '#shared/conversation/memory';
import { textOf } from '#shared/conversation/said';
import { pack } from '#shared/values/pack';
import { counterBot, PRICE_MOCK, saying } from '../../test-support/counter-bot';
import { temporaryFolder } from '../../test-support/folders';
import { openBench } from '../../test-support/server';
import { memoryOf } from './conversation';
import { replay } from './play';

const newProject = () => temporaryFolder({ ...counterBot(), ...PRICE_MOCK });

async function start(bench: Bench, userId = 'ann') {
  const conversation = await bench.start({ agent: 'agents/main.json', userId });
  const id = conversation.participants.conversationId;
  const say = async (input: string) => {
    await bench.conversations.apply(id, { kind: 'say', input, context: new Map() });
    return viewMoment(conversation, conversation.length - 1).output.map(textOf);
  };
  return { conversation, id, say };
}

const visible = ({ state, history, undone, properties }: Memory) =>
  pack([state, properties, ...[history, undone].map((turns) => turnsOf(turns).map(({ fields }) => fields))]);

it('runs the turns of one conversation in the order asked', async () => {
  const { conversation, say } = await start(await openBench(newProject()));
  await Promise.all(['count', 'fetch', 'count', 'fetch', 'count'].map(say));
  const said = turnsOf(memoryOf(conversation).history).map(({ fields }) => textOf(fields.output![0]!));
  expect(said).toEqual(['Hello', 'Count 1', 'Got 20.0', 'Count 2', 'Got 20.0', 'Count 3']);
});

it('answers the next turn from a saved file, and from its last good version while it is broken', async () => {
  const bench = await openBench(newProject());
  const { say } = await start(bench);
  await bench.project.write(
    'outputs/main.json',
    JSON.stringify({ outputSet: [saying('count', 'Now {properties.count}')] }),
  );
  expect(await say('count')).toEqual(['Now 1']);
  await bench.project.write('outputs/main.json', '{"outputSet": [');
  expect(await say('count')).toEqual(['Now 2']);
});

it('goes on after its agent has been renamed', async () => {
  const bench = await openBench(newProject());
  const { conversation, say } = await start(bench);
  const { project } = bench;
  await project.write('agents/other.json', project.read('agents/main.json').text);
  project.lock.set('agents/other.json', project.lock.identity('agents/main.json'));
  await project.remove('agents/main.json');
  expect([await say('count'), conversation.agent]).toEqual([['Count 1'], 'agents/other.json']);
});

it('refuses a message past the limit, and keeps the conversation as it was', async () => {
  const { conversation, say } = await start(await openBench(newProject()));
  await expect(say('é'.repeat(60_000))).rejects.toThrow('100 KB');
  expect(conversation.length).toBe(1);
});

describe('undo', () => {
  it("takes back properties and the user's long-term memory, and redo brings them again", async () => {
    const bench = await openBench(newProject());
    const { id, say } = await start(bench);
    const stored = async () => (await bench.conversations.users.get('ann')).entries.map(({ value }) => value);
    await say('count');
    await say('count');
    await bench.conversations.move(id, -1);
    expect(await stored()).toEqual([1]);
    await bench.conversations.move(id, -1);
    expect(await stored()).toEqual([]);
    await bench.conversations.move(id, 2);
    expect(await say('count')).toEqual(['Count 3']);
  });

  it('reopens an ended conversation, and stops at the opening turn', async () => {
    const bench = await openBench(newProject());
    const { conversation, id, say } = await start(bench);
    await say('bye');
    await bench.conversations.move(id, -1);
    expect(memoryOf(conversation).state).toBe('READY');
    await expect(bench.conversations.move(id, -1)).rejects.toThrow('nothing to undo');
  });

  it("leaves properties as they are when it is the server's kind", async () => {
    const bench = await openBench(newProject());
    const { id, say } = await start(bench);
    await say('count');
    await bench.conversations.apply(id, { kind: 'undo' });
    expect(await say('count')).toEqual(['Count 2']);
  });
});

it('replays any conversation exactly and sends nothing, also after a restart', async () => {
  const folder = newProject();
  const bench = await openBench(folder);
  const happening = fc.constantFrom('count', 'roll', 'fetch', 'pause', 'hm', '', 'undo', 'redo', 'resume');
  const played: { id: string; memories: string[] }[] = [];

  await fc.assert(
    fc.asyncProperty(fc.array(happening, { maxLength: 12 }), async (happenings) => {
      const { conversation, id, say } = await start(bench);
      for (const what of happenings) {
        const done =
          what === 'undo' || what === 'redo' || what === 'resume'
            ? bench.conversations.apply(id, { kind: what, verdict: 'APPROVED' })
            : say(what);
        await done.catch((error) => expect(error.reason).toBe('conflict'));
      }
      played.push({ id, memories: conversation.moments.map(({ memory }) => visible(memory)) });
    }),
    { numRuns: 40 },
  );
  await bench.close();

  const restarted = await openBench(folder);
  for (const { id, memories } of played) {
    const conversation = await restarted.conversations.get(id);
    expect(conversation.moments.map(({ memory }) => visible(memory))).toEqual(memories);
    for (const [position, memory] of memories.entries()) {
      const replayed = await replay(conversation, position, restarted.bot('agents/main.json'));
      expect(visible(replayed.memory)).toBe(memory);
    }
  }
  expect(restarted.network.log).toEqual([]);
});

it('explains a turn by the bot that ran it, and says so when that bot is gone', async () => {
  const folder = newProject();
  const bench = await openBench(folder);
  const { conversation, id, say } = await start(bench);
  await say('roll');
  await bench.project.write('rules/main.json', '{}');

  const { trace, traceDiffers } = await inspect(bench, conversation, 1);
  const rules = trace.steps.find(({ type }) => type === 'rules')!;
  expect(traceDiffers).toBe(false);
  expect([rules.reads.get('expressions:parsed'), rules.writes.get('actions')]).toEqual([
    'do(roll)',
    ['roll'],
  ]);
  expect(rules.events.filter(({ kind }) => kind === 'rule')).toHaveLength(2);

  await bench.close();
  const restarted = await openBench(folder);
  expect((await inspect(restarted, await restarted.conversations.get(id), 1)).traceDiffers).toBe(true);
});

it('keeps a secret that was typed out of the project folder, the log and the trace', async () => {
  const bench = await openBench(newProject());
  const { conversation, say } = await start(bench);
  await say('pin-xylophone');
  await say('fetch');
  await bench.conversations.settle();

  const entries = readdirSync(bench.project.folder, { recursive: true, withFileTypes: true });
  const texts = entries
    .filter((entry) => entry.isFile())
    .map((entry) => readFileSync(join(entry.parentPath, entry.name), 'utf8'));
  const everything = [...texts, pack(bench.network.log), pack(await inspect(bench, conversation, 1))].join();
  expect(everything).toContain('<secret input>');
  expect(everything).not.toContain('xylophone');
  expect(bench.secrets.get({ tenant: 'default', key: `${conversation.participants.agentId}.pin` })).toBe(
    'pin-xylophone',
  );
});
