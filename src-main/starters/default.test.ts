import { join } from 'node:path';
import { expect, it } from 'vitest';
import { exportArchive } from '#main/archive/export';
import { importArchive } from '#main/archive/import';
import { checkProject } from '#main/checks/check';
import { advance } from '#main/engine/turn/advance';
import type { Remembered } from '#main/engine/world';
import { Network } from '#main/network/network';
import { Project } from '#main/project/project';
import { EMPTY_MEMORY, type Memory } from '#shared/conversation/memory';
import { toPlain, type Value } from '#shared/values/value';
import { openProject } from '../../test-support/archives';
import { testWorld } from '../../test-support/bot';
import { temporaryFolder } from '../../test-support/folders';
import { createProject } from './create';

const AGENT = 'agents/nightjar.json';
const FORECAST = 'https://weather.example.com/forecast?city=Trieste';

async function openStarter(forecast?: object): Promise<Project> {
  const folder = temporaryFolder();
  await createProject(folder, join(import.meta.dirname, '../../resources/starters'));
  const project = await Project.open(folder);
  if (forecast) await mockForecast(project, forecast);
  return project;
}

const mockForecast = (project: Project, reply: object): Promise<unknown> =>
  project.write('mocks/weather.json', JSON.stringify({ routes: [{ url: FORECAST, ...reply }] }));

const fieldOf = (items: readonly Value[] = [], field: string): string[] =>
  items.flatMap((item) => (toPlain(item) as Record<string, string>)[field] ?? []);

/** Plays a turn from any memory, for one user, on a server that has no snippets or variables. */
function player(project: Project) {
  const network = new Network({ mocks: () => project.documents('mocks'), allowedHosts: () => [] });
  const remembered = new Map<string, Remembered>();
  const world = testWorld({
    send: (call) => network.send(call),
    recall: () => [...remembered.values()],
    remember: (entry) => void remembered.set(entry.key, entry),
  });
  const participants = { conversationId: 'conversation', userId: 'user', agentId: 'agent', agentVersion: 1 };

  async function play(before: Memory, input?: string) {
    const context = new Map();
    const stimulus =
      input === undefined ? { kind: 'start' as const, context } : { kind: 'say' as const, input, context };
    const { memory } = await advance(project.bot(AGENT)!, before, stimulus, { participants, world });
    const { output, quickReplies, actions = [] } = memory.history!.turn.fields;
    return { memory, actions, says: fieldOf(output, 'text'), offers: fieldOf(quickReplies, 'value') };
  }

  async function talk(...inputs: string[]) {
    let turn = await play(EMPTY_MEMORY);
    for (const input of inputs) turn = await play(turn.memory, input);
    return turn;
  }
  return { play, talk };
}

it('has no problems, and comes through export and import unchanged', async () => {
  const project = await openStarter();
  expect(checkProject(project)).toEqual([]);

  const copy = await openProject();
  const { bytes } = await exportArchive(project, AGENT);
  const { agents, notes } = await importArchive(bytes, copy, { name: 'nightjar.zip' });
  expect(notes).toEqual([]);
  expect((await exportArchive(copy, agents[0]!)).bytes).toEqual(bytes);
});

it('understands every quick reply that it offers, and always offers more', async () => {
  const { play, talk } = player(await openStarter({ body: { sky: 'clear', temperature: 9 } }));
  const waiting = [await talk()];
  const seen = new Set<string>();
  const tried = new Set<string>();
  for (const from of waiting) {
    for (const offer of from.offers) {
      const turn = await play(from.memory, offer);
      tried.add(offer);
      expect(turn.memory.state, offer).toBe('READY');
      expect(turn.actions.join(), offer).not.toMatch(/not_understood|no_answer|apologise|ask_minutes/);
      expect(turn.says, offer).not.toContain('');
      expect(turn.says.join(), offer).toMatch(/^[^{}]+$/);
      expect(turn.says.join(), offer).not.toContain('NOT_FOUND');
      expect(turn.offers, offer).not.toEqual([]);
      expect(turn.offers, offer).toEqual([...new Set(turn.offers)]);
      if (!seen.has(turn.says.join())) waiting.push(turn);
      seen.add(turn.says.join());
    }
  }
  expect([...tried]).toEqual(expect.arrayContaining(['Dumplings', 'Continue', '500', '7:15', 'Odile']));
});

it.each([
  [["I'm hungry!"], 'Goulash: on the stove'],
  [['one gulash, please'], 'Your goulash will be with you in 10 minutes.'],
  [['cocoa', 'cocoa', 'cocoa'], 'A third order.'],
  [['Where are we?'], '00:35 Graz.'],
  [['How long is it?'], '07:55 Trieste.'],
  [['Please wake me at 6:45.', 'Good night'], 'I shall knock at 6:45.'],
  [['alarm', '7h'], '7:00 it is.'],
  [['wake me at 7:15am'], '7:15 it is.'],
  [['wake me at 7'], 'to the minute'],
  [['alarm', 'early'], 'to the minute'],
  [["I can't sleep"], 'three cures'],
  [['send 30 sheep'], 'Sheep for compartment 7: 30.'],
  [['sheep', '99999999999'], 'freight'],
  [['tell me a story', 'yes'], 'Bach'],
  [['Who are you?'], 'one house rule'],
  [['Check-in', "I'm Zoë", 'hi'], ', Zoë'],
  [['Check-in', ' '], 'in a tunnel'],
  [['to be or not to be'], 'in a tunnel'],
])('answers %j with "%s"', async (inputs, answer) => {
  const { says } = await player(await openStarter()).talk(...inputs);
  expect(says.join('\n')).toContain(answer);
});

it('knows a returning passenger', async () => {
  const { talk } = player(await openStarter());
  await talk('Check-in', 'Ada', 'dumplings');
  expect((await talk()).says).toEqual([expect.stringMatching(/^Welcome back, Ada\..* the dumplings\.$/)]);
});

it('still speaks when the forecast is blocked, and tells it once there is a mock', async () => {
  const project = await openStarter();
  const { play, talk } = player(project);
  const blocked = await talk('Weather');
  expect(blocked).toMatchObject({
    memory: { state: 'ERROR' },
    says: [expect.stringContaining('harbour master')],
  });
  expect(blocked.offers).toContain('Weather');

  await mockForecast(project, { body: { sky: 'clear', temperature: 14 } });
  expect((await play(blocked.memory, 'Weather')).says).toEqual([
    expect.stringContaining('Forgive the silence'),
    ...blocked.says,
    'Trieste at dawn: clear, 14 degrees. The harbour master sends his regards.',
  ]);
});

it.each([{ status: 503 }, { body: {} }, { body: 'sunny' }])('makes no forecast of %j', async (reply) => {
  const { says } = await player(await openStarter(reply)).talk('Weather');
  expect(says.at(-1)).toContain('could make nothing of the answer');
});
