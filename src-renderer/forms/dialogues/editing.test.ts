import { expect, test } from 'vitest';
import type { Entity } from '#shared/dialogues/entity';
import { applyEditsToYaml } from '#shared/yaml-text/apply-edits';
import { completeDialogue } from './completions';
import { dialoguesFormat } from './format';
import { removeTopic, renameTopic, renameVariable } from './renaming';
import { dropOn, keyOf, outlineOf, rowsOf, stepFrom } from './rows';

const FILE = 'dialogues/shop.yaml';
const TEXT = `variables:
  items: { type: collection, values: ham }
  items_9: { type: word }
  dish: { type: entity, entity: Food }
topics:
  default:
    - { ask: order, answer: What?, activate: ordering } # stays
    - { ask: price, answer: Two. }
  ordering:
    - { ask: [$items$, $items_2$, $items_9$], answer: '$items$ \\$items$', activate: ordering }
fallback: { answer: Sorry, activate: ordering }
`;
const root = dialoguesFormat().read(TEXT).value;

test('what activates a topic follows its new name, and goes with it', () => {
  expect(applyEditsToYaml(TEXT, renameTopic(FILE, root, 'ordering', 'basket'))).toBe(
    TEXT.replaceAll('ordering', 'basket'),
  );
  const without = applyEditsToYaml(TEXT, removeTopic(FILE, root, 'ordering'));
  expect(without).toContain('- { ask: order, answer: What? } # stays');
  expect(without).not.toContain('ordering');
  expect(() => renameTopic(FILE, root, 'ordering', 'default')).toThrow('already');
  expect(() => renameTopic(FILE, root, 'ordering', 'none')).toThrow('ends a topic');
});

test('placeholders follow a variable, but not those of another or one that is escaped', () => {
  const renamed = applyEditsToYaml(TEXT, renameVariable(FILE, root, 'items', 'toppings'));
  expect(renamed).toContain('  toppings: { type: collection');
  expect(renamed).toContain("[$toppings$, $toppings_2$, $items_9$], answer: '$toppings$ \\$items$'");
  expect(() => renameVariable(FILE, root, 'items', 'two words')).toThrow('begins with a letter');
});

const FOOD: Entity = { name: 'food', file: 'entities/food.csv', columns: ['name', 'unit price'], rows: [] };

test.each([
  ['answer', 'It is %', ['%food%', '%food.name%', '%food.unit price%']],
  ['answer', '%Food.unit p', ['%food.unit price%']],
  ['answer', '$dish.', ['$dish.name$', '$dish.unit price$']],
  ['ask', 'price %f', ['%food%']],
  ['ask', '$items_d', ['$items_duplicate$']],
  ['answer', '$items$', []],
  ['answer', 'plain', []],
])('in %s, %j is completed', (field, text, labels) => {
  const source = { file: FILE, path: ['topics', 'default', 0, field] };
  const found = completeDialogue(root, [FOOD], { source, text, offset: text.length });
  expect(found.map(({ label }) => label)).toEqual(labels);
});

test('topics are listed as they are read, and a filter looks into closed ones', () => {
  const keys = (filter: string): string[] =>
    rowsOf(outlineOf(root), root, filter, new Set(['default'])).map(keyOf);
  expect(keys('')).toEqual(['topic/ordering', '0/ordering', 'end/ordering', 'topic/default']);
  expect(keys('TWO price')).toEqual(['topic/default', '1/default']);
});

test('a dialogue moves over the edge of its topic into the next', () => {
  const outline = outlineOf(root);
  expect(stepFrom(outline, 'default', 0, -1)).toEqual(['topics', 'ordering', 1]);
  expect(stepFrom(outline, 'ordering', 0, 1)).toEqual(['topics', 'default', 0]);
  expect(stepFrom(outline, 'default', 1, 1)).toBeUndefined();
  const [first, end] = [
    { file: FILE, path: ['topics', 'default', 0] },
    { file: FILE, path: ['topics', 'default', 2, 'end'] },
  ];
  expect(dropOn(first, end, 'after')).toEqual(['topics', 'default', 1]);
});
