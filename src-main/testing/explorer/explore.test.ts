import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { importArchive } from '#main/archive/import';
import { exploreAgent, saveExploredTests } from '#main/workbench/exploring';
import { runLocalTests } from '#main/workbench/project-tests';
import type { Discovery } from '#shared/testing/exploration';
import { counterBot, PRICE_MOCK, saying } from '../../../test-support/counter-bot';
import { parserStep, projectFiles, step } from '../../../test-support/documents';
import { temporaryFolder } from '../../../test-support/folders';
import { openBench } from '../../../test-support/server';

const AGENT = 'agents/main.json';
const FATHER = join(import.meta.dirname, '../../../../shared/bots/v6-agent-father.zip');
const UNHURRIED = { seconds: 600, turns: 3000 };

const input = (expressions: string) => ({ type: 'inputmatcher', configs: { expressions } });
const after = (actions: string) => ({ type: 'actionmatcher', configs: { actions, occurrence: 'lastStep' } });
const rule = (name: string, ...conditions: object[]) => ({ name, conditions, actions: [name] });

function maze(rules: object[], outputs: object[]) {
  const steps = [
    parserStep(),
    step('rules', 'rules/main.json'),
    step('output', 'outputs/main.json'),
    step('templating'),
  ];
  const words = ['enter', 'north', 'dig'].map((word) => ({ word, expressions: `go(${word})` }));
  return projectFiles(steps, {
    'dictionaries/main.json': { words, regExs: [{ regEx: '[A-Z]{2}\\d{3}', expressions: 'code' }] },
    'rules/main.json': {
      behaviorGroups: [{ behaviorRules: [rule('enter', input('go(enter)')), ...rules, rule('lost')] }],
    },
    'outputs/main.json': { outputSet: [saying('enter', 'A hall'), saying('lost', 'Pardon?'), ...outputs] },
  });
}

const brief = ({ kind, conversation }: Discovery) =>
  [kind, ...conversation.flatMap(({ stimulus }) => (stimulus.kind === 'say' ? [stimulus.input] : []))].join(
    ' ',
  );

async function discoveriesIn(files: Record<string, unknown>) {
  return (await exploreAgent(await openBench(temporaryFolder(files)), AGENT, UNHURRIED)).discoveries.map(
    brief,
  );
}

it('finds nothing in a sound bot, even behind a pattern, a context and an earlier turn', async () => {
  const vip = {
    type: 'contextmatcher',
    configs: { contextKey: 'user', contextType: 'object', objectKeyPath: 'tier.name', objectValue: 'gold' },
  };
  expect(
    await discoveriesIn(maze([rule('open', after('enter'), input('code'), vip)], [saying('open', 'Open')])),
  ).toEqual([]);
});

it('reports each fault with the shortest conversation that shows it', async () => {
  const rules = [
    rule('north', after('enter'), input('go(north)')),
    rule('dig', after('north'), input('go(dig)')),
    rule('mute', input('code')),
    rule('never', input('go(south)')),
  ];
  const outputs = [
    { ...saying('north', 'A cave'), quickReplies: [{ value: 'Leave', expressions: 'go(out)' }] },
    saying('dig', '{properties.gold} coins'),
  ];
  expect((await discoveriesIn(maze(rules, outputs))).sort()).toEqual([
    'dead-quick-reply enter north Leave',
    'not-found enter north dig',
    expect.stringMatching(/^silent-turn [A-Z]{2}\d{3}$/),
    'unreached-rule',
  ]);
});

it('tries every scenario, and sends nothing even to an allowed host', async () => {
  const broken = { 'mocks/odd.json': { routes: [{ scenario: 'odd', url: '*', body: {} }] } };
  const bench = await openBench(temporaryFolder({ ...counterBot(), ...broken }), {
    allow: ['api.example.test'],
  });
  const { discoveries } = await exploreAgent(bench, AGENT, { ...UNHURRIED, turns: 100 });
  expect(discoveries.map(brief)).toEqual(expect.arrayContaining(['no-mock fetch', 'not-found fetch']));
  expect(discoveries.find(({ kind }) => kind === 'not-found')?.conversation.at(-1)?.scenario).toBe('odd');
});

it('walks the same way for the same seed, within its bounds, and writes tests that pass', async () => {
  const bench = await openBench(temporaryFolder({ ...counterBot(), ...PRICE_MOCK }));
  const bounds = { ...UNHURRIED, turns: 60, seed: 5 };
  const [first, second] = [
    await exploreAgent(bench, AGENT, bounds),
    await exploreAgent(bench, AGENT, bounds),
  ];
  expect(second).toEqual(first);
  expect(first).toMatchObject({ turns: 60, isComplete: false });

  await saveExploredTests(bench.project, AGENT, first.tests);
  const { results, problems, coverage } = await runLocalTests(bench);
  expect([problems, new Set(results.map(({ status }) => status))]).toEqual([[], new Set(['passed'])]);
  expect(coverage?.outputs.missed).toEqual([]);
});

it.skipIf(!existsSync(FATHER))('reaches every rule of a real wizard, given a mock', async () => {
  const bench = await openBench(
    temporaryFolder({ 'mocks/all.json': { routes: [{ url: '*', status: 201, body: { agentId: 'a' } }] } }),
  );
  const { agents } = await importArchive(readFileSync(FATHER), bench.project, { name: 'father.zip' });
  expect((await exploreAgent(bench, agents[0]!, UNHURRIED)).coverage.rules).toEqual({
    total: 22,
    missed: [],
  });
});
