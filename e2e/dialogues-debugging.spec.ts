import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import { writeFiles } from '../test-support/write-files';
import { test } from './fixtures';

const SHOP = `variables:
  age: { type: number, range: ">=18 <=120" }
topics:
  default:
    - { ask: [opening hours, when open], answer: We open at nine., buttons: [Order] }
    - { ask: "price %food%", answer: "%food.name% cost %food.price%." }
    - { ask: order, answer: "How old are you?", activate: ordering }
  ordering:
    - { ask: "$age$", answer: "You are $age$.", activate: none }
greeting: Welcome to the shop.
fallback: Sorry?
`;

test('dialogues are traced, explained, paused at and ejected in their own words', async ({
  launch,
  scratch,
}) => {
  const folder = join(scratch, 'shop');
  mkdirSync(folder);
  writeFiles(folder, {
    'agents/main.json': { workflows: ['workflows/main.json'] },
    'workflows/main.json': {
      workflowSteps: [{ type: 'botbench:dialogues', config: { uri: 'dialogues/shop.yaml' } }],
    },
    'dialogues/shop.yaml': SHOP,
    'entities/food.csv': 'name,price\nApples,2\n',
  });
  const bench = await launch(folder);
  const { page, editor, tools } = bench;
  await expect(bench.lastTurn).toContainText('Welcome to the shop.');

  await bench.say('the price of apples?');
  await bench.showTab('Trace');
  await tools.getByRole('button', { name: /^Dialogues/ }).click();
  await expect(tools).toContainText('matched price %food% in the topic default');
  await page.keyboard.press('ControlOrMeta+Shift+M');
  await expect(editor.getByRole('button', { name: 'Dialogue price %food%, in this turn' })).toBeVisible();

  await bench.say('opening times');
  await bench.lastTurn.getByText('Sorry?').click();
  await expect(tools).toContainText('the message lacks "hours"');

  await page.getByRole('treeitem', { name: 'dialogues/shop.yaml' }).click();
  await expect(editor.getByRole('tab', { name: 'dialogues/shop.yaml', selected: true })).toBeVisible();
  await bench.typeAtTop('');
  await editor.getByText('How old are you?').click();
  await page.keyboard.press('F4');
  await expect(tools).toContainText('The dialogue "order" did not answer.');
  await editor.getByText('How old are you?').click();
  await page.keyboard.press('F9');
  await bench.chat.getByRole('textbox', { name: 'Message' }).fill('order');
  await page.keyboard.press('Enter');
  await expect(bench.chat).toContainText('The dialogue order is about to answer');
  await bench.chat.getByRole('button', { name: /^Continue/ }).click();
  await expect(bench.lastTurn).toContainText('How old are you?');

  await bench.run('Eject the dialogues');
  await bench.submit('Eject');
  await expect(page.getByRole('treeitem', { name: 'outputs/shop.dialogues.json' })).toBeVisible();
  await bench.say('42');
  await expect(bench.lastTurn).toContainText('You are 42.');
});
