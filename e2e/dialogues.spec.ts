import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, type Locator } from '@playwright/test';
import { strFromU8, unzipSync } from 'fflate';
import { parse } from 'yaml';
import { writeFiles } from '../test-support/write-files';
import { test } from './fixtures';
import { inspect, LAPTOP } from './tour';

const SHEET = `Question;Answer
Opening hours;We open at nine.
Where are you;In the old market hall, next to the fountain. Take the tram to its last stop and walk north.
`;
const FOOD = 'Price list\r\n\r\nname;synonyms;price\r\n"apples";apple | pommes;1,50\r\npears;;2,10\r\n';
const DIALOGUES = 'dialogues/shop.yaml';
const ENTITY = 'entities/food.csv';

test('a spreadsheet becomes a bot that is edited, mended and exported', async ({ launch, scratch }) => {
  const folder = join(scratch, 'shop');
  const onDisk = (file: string): string => readFileSync(join(folder, file), 'utf8');
  const bench = await launch();
  const { page, editor, tools } = bench;
  const { keyboard } = page;
  await page.setViewportSize(LAPTOP);
  const form = editor.getByRole('group', { name: `Form of ${DIALOGUES}` });
  const dialogue = (name: string): Locator =>
    form.getByRole('group', { name: `dialogue ${name}`, exact: true });
  const save = (): Promise<void> => bench.afterReload(() => keyboard.press('ControlOrMeta+S'));

  await test.step('import the sheet, and chat', async () => {
    writeFileSync(join(scratch, 'shop.csv'), SHEET);
    await bench.press(/^Import a ZIP/);
    await bench.submit('Import', { File: join(scratch, 'shop.csv'), 'Project folder': folder });
    await expect(bench.lastTurn).toContainText('Hello!');
    await expect(bench.dialog.or(page.getByText(/^Took in/)).first()).toBeVisible();
    if (await bench.dialog.isVisible()) await bench.submit('Close');
    await bench.say('what are your opening hours?');
    await expect(bench.lastTurn).toContainText('We open at nine.');
  });

  await test.step('edit an entity as a spreadsheet', async () => {
    await bench.afterReload(() => writeFiles(folder, { [ENTITY]: FOOD }));
    const grid = (await bench.openForm(ENTITY)).getByRole('grid');
    await grid.getByRole('gridcell', { name: '1,50' }).click();
    await keyboard.type('1,80\n');
    await keyboard.press('ArrowDown');
    await keyboard.press('Home');
    await grid.evaluate(() => {
      const clipboardData = new DataTransfer();
      clipboardData.setData('text/plain', 'plums\tplum\t3\r\nfigs\t\t4\r\n');
      document.body.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true }));
    });
    await expect(grid.getByRole('gridcell', { name: 'figs' })).toHaveAttribute('aria-selected', 'true');
    await keyboard.press('ControlOrMeta+Backspace');
    await expect(grid).not.toContainText('figs');
    await keyboard.press('ControlOrMeta+Z');
    await expect(grid).toContainText('figs');
    await inspect(page, 'Entity', 'editor');
    await keyboard.type('prunes');
    await save();
    expect(onDisk(ENTITY)).toBe(`${FOOD.replace('1,50', '1,80')}prunes;plum;3\r\nfigs;;4\r\n`);
    await keyboard.press('Enter');
  });

  await test.step('type a dialogue, see it shadowed, and move it up', async () => {
    const before = onDisk(DIALOGUES);
    await bench.openForm(DIALOGUES);
    await dialogue('2 of default').getByRole('textbox', { name: 'Answer' }).press('Enter');
    await keyboard.type('opening hours sunday');
    await expect(dialogue('3 of default')).toContainText(
      'Never answers. “opening hours sunday” is shadowed by Opening hours above.',
    );
    await keyboard.type('\n\nClosed.\nprice %f');
    await page.getByRole('option', { name: '%food%' }).click();
    await keyboard.type('\ncost %food%\n\nThat is %food.p');
    await page.getByRole('option', { name: '%food.price%' }).click();
    await dialogue('4 of default')
      .getByRole('button', { name: /^Details/ })
      .click();
    await bench.press('Add button');
    await keyboard.type('Opening hours');
    await inspect(page, 'Dialogue details', 'editor');

    await dialogue('3 of default').getByRole('button', { name: /^Move/ }).focus();
    await keyboard.press('Alt+ArrowUp');
    await expect(dialogue('2 of default')).toContainText('Never answers.');
    await inspect(page, 'Dialogues', 'editor');
    await dialogue('2 of default')
      .getByRole('button', { name: /^Move/ })
      .dragTo(dialogue('1 of default'), { targetPosition: { x: 10, y: 4 } });
    await expect(dialogue('1 of default')).toContainText('opening hours sunday');
    await expect(form).not.toContainText('shadowed');
    await save();
    const lines = onDisk(DIALOGUES).split('\n');
    expect(lines.filter((line) => before.split('\n').includes(line)).join('\n')).toBe(before);
    await bench.say('the price of pommes');
    await expect(bench.lastTurn).toContainText('That is 1,80');
    await bench.showTab('Memory');
    const memory = tools.getByRole('tree', { name: 'Memory of the turn' });
    await expect(memory).toContainText('apples');
    await expect(memory).not.toContainText('shop_food_row');
  });

  await test.step('give it a topic, a variable and a richer fallback', async () => {
    await bench.press('Add topic');
    await bench.submit('Set', { Name: 'priority' });
    await expect(dialogue('1 of priority').getByRole('textbox', { name: 'Phrasings' })).toBeFocused();
    await keyboard.type('help\n\nAsk away.');
    await bench.press('Variables');
    await bench.press('Add variable');
    await keyboard.type('age\n');
    await form.getByRole('combobox', { name: 'Type of age' }).selectOption('number');
    await form.getByRole('textbox', { name: 'Expires after turns' }).fill('3');
    await inspect(page, 'Dialogue variables', 'editor');
    await bench.press('Greeting and fallback');
    await form.getByRole('group', { name: 'Fallback' }).getByRole('button', { name: 'Details' }).click();
    await form.getByRole('textbox', { name: 'Link URL' }).fill('https://shop.example/help');
    await inspect(page, 'Greeting and fallback', 'editor');
    await save();
    expect(parse(onDisk(DIALOGUES))).toMatchObject({
      variables: { age: { type: 'number', expires: { turns: 3 } } },
      topics: { priority: [{ ask: 'help', answer: 'Ask away.' }] },
      fallback: { answer: 'Sorry, I have no answer to that yet.', link: 'https://shop.example/help' },
    });
  });

  await test.step('mend an unanswered input from the analytics', async () => {
    for (const message of ['gift cards', 'is there parking', 'Is there parking?']) await bench.say(message);
    await keyboard.press('ControlOrMeta+9');
    await expect(
      tools.getByRole('list', { name: 'Most frequent inputs' }).getByRole('listitem').first(),
    ).toContainText('Is there parking?: 0 answered, 2 unanswered');
    await bench.press('Maximise the tools');
    await inspect(page, 'Analytics', 'tools');
    await bench.press('Restore the tools');
    await bench.press('Unanswered');
    await bench.press('Make a dialogue of "Is there parking?"');
    await expect(dialogue('5 of default').getByRole('textbox', { name: 'Answer' })).toBeFocused();
    await keyboard.type('Behind the hall.');
    await save();
    await inspect(page, 'Unanswered inputs', 'tools');
    await bench.say('is there any parking');
    await expect(bench.lastTurn).toContainText('Behind the hall.');
    await bench.press('Make a test of "gift cards"');
    await expect(editor.getByRole('tab', { name: 'tests/unanswered.yaml', selected: true })).toBeVisible();
    expect(parse(onDisk('tests/unanswered.yaml'))).toMatchObject({
      tests: [{ steps: [{ say: 'gift cards', expect: { not: { actions: ['shop/fallback'] } } }] }],
    });
  });

  await test.step('export', async () => {
    const archive = join(scratch, 'shop.zip');
    await bench.press('Export');
    await bench.submit('Export', { 'ZIP file': archive });
    const texts = Object.values(unzipSync(readFileSync(archive))).map((bytes) => strFromU8(bytes));
    for (const text of ['Behind the hall.', '1,80']) expect(texts.join()).toContain(text);
  });
});
