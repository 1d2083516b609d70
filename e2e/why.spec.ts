import AxeBuilder from '@axe-core/playwright';
import { expect } from '@playwright/test';
import { join } from 'node:path';
import { counterBot } from '../test-support/counter-bot';
import { writeFiles } from '../test-support/write-files';
import { replaceInFile, test } from './fixtures';
import type { Workbench } from './workbench';

async function expectAccessible({ page }: Workbench): Promise<void> {
  const { violations } = await new AxeBuilder({ page }).setLegacyMode().exclude('.monaco-editor').analyze();
  expect(violations.filter(({ impact }) => impact === 'serious' || impact === 'critical')).toEqual([]);
}

test('a silent turn explains itself, and is mended', async ({ launch, scratch }) => {
  const folder = join(scratch, 'counter');
  writeFiles(folder, counterBot());
  replaceInFile(join(folder, 'rules/main.json'), '"PAUSE_CONVERSATION"', '"rest"');
  replaceInFile(join(folder, 'outputs/main.json'), '"pause"', '"unused"');
  const bench = await launch(folder);
  const silence = bench.lastTurn.getByRole('group', { name: 'Why the bot said nothing' });
  const answer = bench.tools.getByRole('group', { name: 'Answer' });

  await test.step('a slip of the pen is the nearest miss', async () => {
    await bench.say('fetsh');
    await expect(silence).toContainText('No rule fired. The input was read as unknown(fetsh).');
    await expect(silence.getByRole('listitem')).toHaveText([
      /"fetch" did not fire.*"fetsh" is close to "fetch"/,
    ]);
    await silence.getByRole('link').last().click();
    await expect(bench.editor.getByRole('tab', { selected: true })).toHaveAccessibleName(
      'dictionaries/main.json',
    );
    await expectAccessible(bench);
  });

  await test.step('an action without an output gets one', async () => {
    await bench.say('pause');
    await expect(silence).toContainText('No output answers pause or rest.');
    await bench.press('Add an output…');
    await bench.submit('Set', { 'What the bot says': 'Resting, {properties.city}' });
    await expect(silence).toBeHidden();
    await expect(bench.lastTurn).toContainText('Resting,');
    await expect(answer).toContainText('properties.city missing');
  });
});

test('bubbles, rules and memory say how they came about', async ({ launch, starter }) => {
  const bench = await launch(starter);
  const { page, tools } = bench;
  const answer = tools.getByRole('group', { name: 'Answer' });
  const stages = answer.getByRole('list', { name: 'Where it came from' }).locator('> li');
  await bench.say('wake me at 7:15');
  await bench.say('wake me at 6:30');

  await test.step('a bubble and a quick reply lead back to the input', async () => {
    await bench.chat.getByText('7:15 it is.').click();
    await expect(stages).toContainText([
      'wake',
      '"Set the alarm" fired',
      'set_alarm',
      'timesOccurred 0',
      /\{properties\.wakeTime\} it is.*"7:15 it is/,
    ]);
    await stages.nth(3).getByRole('button').first().click();
    await expect(bench.editor.getByRole('tab', { selected: true })).toHaveAccessibleName('outputs/main.json');
    await expectAccessible(bench);

    await bench.chat.getByRole('button', { name: 'Supper' }).click({ button: 'right' });
    await expect(stages.nth(2)).toContainText('offer_topics');
    await bench.chat.getByRole('group', { name: /^Turns/ }).focus();
    await bench.tabTo(bench.lastTurn.getByRole('button', { name: 'Where did this come from?' }));
    await page.keyboard.press('Enter');
    await expect(stages.nth(3)).toContainText(/alternative [12] of 2/);
  });

  await test.step('why not: from the picker, the text and the form', async () => {
    await page.keyboard.press('ControlOrMeta+Alt+W');
    await expect(tools.getByRole('combobox')).toBeFocused();
    await page.keyboard.type('rule welcome back');
    await expect(tools.getByRole('option')).toHaveCount(1);
    await page.keyboard.press('Enter');
    await expect(answer).toContainText(/"Welcome back" did not fire: it expected .*CONVERSATION_START/);
    await bench.chat.getByText('Conversation started').click();
    await expect(answer).toContainText('properties.passengerName');
    await bench.lastTurn.getByText('wake me at 6:30').click();

    await bench.openFile('rules/main.json');
    await bench.editor.getByText('"The last call never came back"').click();
    await page.keyboard.press('F4');
    await expect(answer).toContainText('"The last call never came back" did not fire');

    const form = await bench.openForm('rules/main.json');
    const happened = form.getByRole('button', { name: 'Happened in this turn' });
    await expect(
      form.getByRole('row').filter({ has: page.getByRole('button', { name: 'Happened in this turn' }) }),
    ).toContainText(['Set the alarm']);
    await expect(happened).toHaveCount(1);
    const row = form.getByRole('row', { name: /^Ask when to wake/ });
    await row.getByRole('button', { name: 'Why not in this turn?' }).click();
    await expect(answer).toContainText('"Set the alarm" comes earlier in its group and fired');
    await tools.getByRole('combobox').fill('');
  });

  await test.step('a reply built on an HTTP call leads back through both rules', async () => {
    await bench.say('Supper');
    await bench.lastTurn.getByText('What may I bring you?').click();
    await expect(stages).toContainText(['"Menu" fired', '"The menu came" fired', 'show_menu']);
    await bench.chat.getByRole('button', { name: /cocoa/i }).click({ button: 'right' });
    await expect(stages).toContainText(['"Menu" fired', 'http/train.json']);
    await bench.press('Undo the last turn');
  });

  await test.step("the trace has each token's candidates", async () => {
    await bench.showTab('Trace');
    await tools.getByRole('button', { name: /^Parser/ }).click();
    await expect(tools.getByRole('listitem').filter({ hasText: /^6:30.*built in/ })).toBeVisible();
  });

  await test.step('search memory, follow a property, edit it and copy its path', async () => {
    const tree = tools.getByRole('tree', { name: 'Memory of the turn' });
    const history = tools.getByRole('list', { name: /^History of/ }).getByRole('listitem');
    await bench.showTab('Memory');
    await bench.press('Changes');
    await expect(
      tree.getByRole('treeitem', { name: 'wakeTime "6:30" was "7:15" changed', level: 2 }),
    ).toBeVisible();
    await expect(tree).not.toContainText('userId');
    await bench.press('All');
    await expect(history).toHaveText([
      /Turn 3.*6:30.*properties\/main\.json/,
      /Turn 2.*7:15.*properties\/main\.json/,
    ]);
    await expectAccessible(bench);

    await bench.press('Set a property');
    await bench.submit('Set', { Name: 'berth size', Value: 'wide' });
    await tools.getByRole('searchbox').fill('wide');
    await expect(tree.getByRole('treeitem')).toHaveText([/^properties/, /^berth size/]);
    await expect(history).toHaveText([/Turn 4.*wide.*by you/]);
    await bench.press('Copy as template path');
    await expect
      .poll(() => page.evaluate('navigator.clipboard.readText()'))
      .toBe("{properties.get('berth size')}");
    await tree.press('F2');
    await bench.submit('Set', { Value: 'wider' });
    await expect(history).toHaveCount(2);
  });
});
