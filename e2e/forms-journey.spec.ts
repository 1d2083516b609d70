import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, type Locator } from '@playwright/test';
import { strFromU8, unzipSync } from 'fflate';
import { graveFaults } from './accessibility';
import { test } from './fixtures';
import type { Workbench } from './workbench';

/** Someone who has no mouse. */
function atKeyboard(bench: Workbench) {
  const { keyboard } = bench.page;
  const button = (name: string): Locator => bench.editor.getByRole('button', { name, exact: true });
  const field = (name: string): Locator => bench.editor.getByLabel(name, { exact: true }).last();
  async function press(name: string, key?: 'Shift+Tab'): Promise<void> {
    await bench.tabTo(button(name), key);
    await keyboard.press('Enter');
  }
  async function fill(name: string, text: string): Promise<void> {
    await bench.tabTo(field(name));
    await keyboard.press('ControlOrMeta+A');
    await keyboard.type(text);
  }
  /** The dialog adds the new file to the workflow. */
  async function createFile(kind: string, file: string): Promise<void> {
    await keyboard.press('ControlOrMeta+Alt+N');
    await expect(bench.dialog.getByLabel('Name')).toBeFocused();
    await keyboard.press('Shift+Tab');
    await keyboard.type(`${kind}\tmain\n`);
    await expect(bench.editor.getByRole('group', { name: `Form of ${file}` })).toBeVisible();
  }
  return { keyboard, button, field, press, fill, createFile };
}

test('a bot is built from an empty folder with forms and keyboard alone, answers, and is exported', async ({
  launch,
  scratch,
}) => {
  test.slow();
  const folder = join(scratch, 'bot');
  mkdirSync(folder);
  const bench = await launch(folder);
  const { keyboard, button, field, press, fill, createFile } = atKeyboard(bench);

  await expect(bench.chat).toContainText('Nobody to talk to yet');
  await createFile('Agent', 'agents/main.json');

  await test.step('dictionary', async () => {
    await createFile('Dictionary', 'dictionaries/main.json');
    await fill('New entry', 'Vienna');
    await fill('Expressions of the new entry', 'city(vienna)\n');
    await fill('New entry', 'good day');
    await fill('Expressions of the new entry', 'greeting\n');
    await fill('Try a sentence', 'good day vienna');
    await expect(field('How the sentence is read')).toContainText('greeting, city(vienna)');
    expect(await graveFaults(bench.page, 'editor')).toEqual([]);
  });

  await test.step('rules', async () => {
    await createFile('Rule', 'rules/main.json');
    await press('Add rule');
    await fill('Rule name', 'Names a city');
    await bench.tabTo(button('Add condition'));
    await bench.pick('Input');
    await fill('Expressions', 'city(*)');
    await fill('Emit these actions', 'forecast');
  });

  await test.step('property', async () => {
    await createFile('Property', 'properties/main.json');
    await press('Add entry');
    await fill('On the actions', 'forecast');
    await fill('Property name', 'place');
    await fill('Value', '{memory.current.input}');
    expect(await graveFaults(bench.page, 'editor')).toEqual([]);
  });

  await test.step('mocked call', async () => {
    await createFile('Set', 'http/main.json');
    await press('Add call');
    await fill('On the actions', 'forecast');
    await fill('Server, for all calls in this file', 'https://weather.example.com');
    await fill('Path', '/now?city={properties.place}');
    await press('Send');
    await press('Create a mock');
    await expect(bench.dialog.getByLabel('Reply body')).toBeFocused();
    await keyboard.type('{"degrees": 14}');
    await bench.tabTo(bench.dialog.getByRole('button', { name: 'Create mock' }));
    await keyboard.press('Enter');
    await expect(bench.editor.getByRole('tree', { name: 'Reply' })).toContainText('degrees 14');
    await expect(button('Send')).toBeFocused();

    await press('Add property');
    await fill('Property name', 'warmth');
    await bench.tabTo(field('Value'));
    for (const key of ['ControlOrMeta+G', 'ArrowDown', 'Enter']) await keyboard.press(key);
    await keyboard.type(' degrees');
    await expect(field('Value')).toHaveValue('{reply.degrees} degrees');
    expect(await graveFaults(bench.page, 'editor')).toEqual([]);
  });

  await test.step('templated output', async () => {
    await createFile('Output', 'outputs/main.json');
    await press('Add output');
    await fill('On the action', 'forecast');
    await fill('Text', '{properties.place} has {properties.warmth}.');
    await expect(field('Preview').locator('mark')).toHaveText(['properties.place', 'properties.warmth']);
    expect(await graveFaults(bench.page, 'editor')).toEqual([]);
    await keyboard.press('ControlOrMeta+Shift+S');
    await expect(bench.editor.getByRole('tab', { name: 'unsaved' })).toHaveCount(0);
  });

  await test.step('chat and export', async () => {
    await keyboard.press('ControlOrMeta+Alt+R');
    await bench.tabTo(bench.chat.getByRole('textbox', { name: 'Message' }));
    await keyboard.type('Vienna\n');
    await expect(bench.lastTurn).toContainText('Vienna has 14 degrees.');
    await expect(field('Preview')).toContainText('Vienna has 14 degrees.');

    await keyboard.press('ControlOrMeta+Shift+E');
    await bench.tabTo(bench.dialog.getByRole('button', { name: 'Export', exact: true }));
    await keyboard.press('Enter');
    const archive = join(scratch, 'main.zip');
    await expect.poll(() => existsSync(archive)).toBe(true);
    const exported = Object.values(unzipSync(readFileSync(archive)))
      .map((bytes) => strFromU8(bytes))
      .join();
    for (const text of [
      'good day',
      'city(*)',
      '{memory.current.input}',
      '{reply.degrees}',
      '{properties.warmth}',
    ])
      expect(exported).toContain(text);
  });
});

test('the forms take spreadsheets, alternatives, kinds of value and paths from a reply', async ({
  launch,
  starter,
  scratch,
  electron,
}) => {
  const file = 'dictionaries/extra.json';
  writeFileSync(join(starter, file), '{\n  // Drinks\n  "words": [{ "word": "tea", "exp": "drink" }]\n}\n');
  const bench = await launch(starter);
  const { keyboard, field, button } = atKeyboard(bench);
  const form = await bench.openForm(file);
  const importCsv = (text: string): Promise<void> =>
    form
      .locator('[type="file"]')
      .setInputFiles({ name: 'words.csv', mimeType: 'text/csv', buffer: Buffer.from(text) });

  await field('New entry').focus();
  await bench.page.evaluate(() => navigator.clipboard.writeText('Tea\tdrink(tea)\niced tea\tdrink(iced)\n'));
  await keyboard.press('ControlOrMeta+V');
  await expect(form).toContainText('2 entries');
  await importCsv('text;expressions\nmate;drink;hot');
  await expect(form.getByRole('alert')).toContainText('Line 2 has 3 cells');
  await importCsv(Array.from({ length: 500 }, (_, at) => `word${at};number(${at})`).join('\n'));
  await expect(form).toContainText('502 entries');
  expect(await form.getByRole('row').count()).toBeLessThan(40);
  await keyboard.press('ControlOrMeta+Z');
  await expect(form.getByText('2 entries', { exact: true })).toBeVisible();

  await field('Search entries').fill('iced');
  await field('Phrase').fill('=cold');
  await field('Kind').selectOption('word');
  await field('Search entries').fill('');
  await field('Word').press('ArrowDown');
  await expect(field('Word')).toHaveValue('=cold');
  await expect(field('Word')).toBeFocused();
  await keyboard.press('ControlOrMeta+S');
  await expect
    .poll(() => readFileSync(join(starter, file), 'utf8'))
    .toMatch(/\/\/ Drinks.*"exp": "drink\(tea\)".*"word": "=cold"/s);

  const csv = join(scratch, 'extra.csv');
  await (
    await electron.api()
  ).evaluate(
    ({ session }, path) =>
      void session.defaultSession.once('will-download', (_, item) => item.setSavePath(path)),
    csv,
  );
  await button('Spreadsheet').focus();
  await bench.pick('Export');
  await expect
    .poll(() => existsSync(csv) && readFileSync(csv, 'utf8'))
    .toContain("word,tea,drink(tea)\r\nword,'=cold,drink(iced)");

  await bench.openForm('outputs/main.json');
  await bench.editor.getByRole('row', { name: /^show_menu/ }).click();
  await button('Add alternative').click();
  await keyboard.type('Hungry?');
  await field('Preview').getByRole('button', { name: 'Alternative 1 of 2' }).click();
  await expect(field('Preview')).toContainText('Hungry?');

  await bench.openForm('properties/main.json');
  await field('Kind of value').selectOption('Whole number');
  await field('Value').fill('7');
  await keyboard.press('ControlOrMeta+S');
  const saved = (): string => readFileSync(join(starter, 'properties/main.json'), 'utf8');
  await expect.poll(saved).toContain('"valueInt": 7');
  expect(saved()).not.toContain('my name is');

  await bench.openForm('http/train.json');
  await button('Send').click();
  const pickValue = (name: string): Promise<void> =>
    field('Reply').getByRole('treeitem', { name }).first().click();
  await pickValue('title');
  await expect
    .poll(() => bench.page.evaluate(() => navigator.clipboard.readText()))
    .toBe('{memory.current.httpCalls.menu.dishes[0].title}');
  await field('Button text').fill('One ');
  await pickValue('title');
  await expect(field('Button text')).toHaveValue('One {dish.title}');
  await button('Add property').click();
  await keyboard.type('dish');
  await field('Kind of value').selectOption('Copy from a path');
  await field('Value').focus();
  await pickValue('title');
  await expect(field('Value')).toHaveValue('menu.dishes[0].title');
  await pickValue('available');
  await expect(field('Kind of value')).toHaveValue('valueString');
  await button('Send').click();
  await expect(field('Try the call')).toContainText('dish = "true"');
  expect(await graveFaults(bench.page, 'editor')).toEqual([]);
});
