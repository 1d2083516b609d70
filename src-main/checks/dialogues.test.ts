import { expect, it } from 'vitest';
import { Project } from '#main/project/project';
import { afterFix, warningsOf } from '../../test-support/checks';
import { parserStep, projectFiles, step } from '../../test-support/documents';
import { temporaryFolder } from '../../test-support/folders';
import { SHOP_FILE, SHOP_STEP, shopBot } from '../../test-support/shop';
import { checkProject } from './check';

const FOOD = { 'entities/food.csv': 'name,price\nApples,2\n' };
const asking = (dialogue: string, rest = '') => `topics: { default: [{ ${dialogue} }] }\n${rest}`;
const found = async (files: Record<string, unknown>) =>
  (await warningsOf(files)).map(({ code, text }) => `${code} ${text}`);

it.each([
  ['unknown-variable', 'ask: "I am $age$", answer: x', '$age$'],
  ['unknown-entity', 'ask: "buy %drink%", answer: x', '%drink%'],
  ['unknown-column', 'ask: "buy %food%", answer: "for %food.cost%"', '%food.cost%'],
  ['unknown-topic', 'ask: buy, activate: shopping', 'shopping'],
])('reports %s once, on the very word', async (code, dialogue, word) => {
  const text = asking(dialogue);
  const problems = checkProject(
    await Project.open(temporaryFolder(shopBot(text, code === 'unknown-column' ? FOOD : {}))),
  );
  expect(problems.map((each) => [each.code, text.slice(each.column - 1, each.endColumn - 1)])).toEqual([
    [code, word],
  ]);
});

it('follows an entity that appears, changes and breaks', async () => {
  const project = await Project.open(
    temporaryFolder(shopBot(asking('ask: "%food%", answer: "%food.price%"'))),
  );
  const states = [];
  for (const table of [
    'name,price\nApples,2',
    'name,cost\nApples,2',
    'name,price\nApples,3',
    'name,price\n"Apples',
  ]) {
    await project.write('entities/food.csv', table);
    states.push([project.agents()[0]?.status, ...checkProject(project).map(({ code }) => code)].join());
  }
  expect(states).toEqual(['ready', 'stale,unknown-column', 'ready', 'stale,entity-table']);
});

it('says that the client must send the time only for dates and for expiry in seconds', async () => {
  const withVariable = (variable: string) =>
    found(shopBot(asking('ask: $x$, answer: $x$', `variables: { x: { ${variable} } }`)));
  expect(await withVariable('type: date')).toEqual(['needs-time x']);
  expect(await withVariable('type: word, expires: 60')).toEqual(['needs-time expires']);
  expect(await withVariable('type: time, expires: { turns: 2 }')).toEqual([]);
});

it('warns of a table that another of its name hides', async () => {
  const dialogues = asking('ask: "%food%", answer: x');
  const [warning] = await warningsOf(
    shopBot(dialogues, { ...FOOD, 'entities/old/Food.tsv': 'name\nPears' }),
    'duplicate-entity',
  );
  expect(warning?.file).toBe('entities/old/Food.tsv');
  expect(await found(shopBot(dialogues, FOOD))).toEqual([]);
});

it('checks the actions between dialogues and hand-written steps, in both directions', async () => {
  const bot = (emitted: string, deferred: string) =>
    projectFiles(
      [step('rules', 'rules/main.json'), SHOP_STEP, step('output', 'outputs/main.json'), step('templating')],
      {
        [SHOP_FILE]: asking(`ask: buy, actions: ${emitted}`, `defer: ${deferred}\nfallback: Eh`),
        'rules/main.json': {
          behaviorGroups: [
            {
              behaviorRules: [
                {
                  name: 'busy',
                  actions: ['busy'],
                  conditions: [
                    { type: 'actionmatcher', configs: { actions: 'thanks', occurrence: 'lastStep' } },
                  ],
                },
              ],
            },
          ],
        },
        'outputs/main.json': {
          outputSet: [
            { action: 'thanks', outputs: [{ valueAlternatives: [{ type: 'text', text: 'Thanks' }] }] },
          ],
        },
      },
    );
  expect(await found(bot('thanks', 'busy'))).toEqual([]);
  expect(await found(bot('thanks', 'bosy'))).toEqual([
    'unproduced-action bosy',
    'action-without-effect "busy"',
  ]);
  expect(await found(bot('thenks', 'busy'))).toContain('action-without-effect thenks');
  expect(await found(await afterFix(bot('thenks', 'busy'), 'action-without-effect'))).toEqual([]);
});

function besideRules(button: string, ask = 'menu'): Record<string, unknown> {
  const conditions = [{ type: 'inputmatcher', configs: { expressions: 'topic(weather)' } }];
  const outputs = [{ valueAlternatives: [{ type: 'text', text: 'Sunny' }] }];
  return projectFiles(
    [SHOP_STEP, parserStep(), step('rules', 'rules/main.json'), step('output', 'outputs/main.json')],
    {
      [SHOP_FILE]: asking(`ask: ${ask}, buttons: [${button}]`),
      'dictionaries/main.json': { words: [{ word: 'weather', expressions: 'topic(weather)' }] },
      'rules/main.json': {
        behaviorGroups: [{ behaviorRules: [{ name: 'weather', actions: ['weather'], conditions }] }],
      },
      'outputs/main.json': { outputSet: [{ action: 'weather', outputs }] },
    },
  );
}

it.each(['Weather', 'The weather today', '{ text: Outside, value: weather }'])(
  'warns that the button %s misses the rule that its words reach when typed, and mends it',
  async (button) => {
    const files = besideRules(button);
    expect((await warningsOf(files)).map(({ code }) => code)).toEqual(['button-misses-rule']);
    const mended = await afterFix(files, 'button-misses-rule');
    expect(mended[SHOP_FILE]).toContain('expressions: topic(weather)');
    expect(await found(mended)).toEqual([]);
  },
);

it('leaves alone a button that a dialogue answers, or that no rule wants', async () => {
  expect(await found(besideRules('Weather', 'weather'))).toEqual([]);
  expect(await found(besideRules('Prices'))).toEqual([]);
});
