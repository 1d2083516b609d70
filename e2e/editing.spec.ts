import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import { replaceInFile, test } from './fixtures';

test('a broken file shows its error while the bot keeps answering', async ({ launch, starter }) => {
  const bench = await launch(starter);
  await expect(bench.lastTurn).toContainText('Odile');
  await bench.afterReload(() => replaceInFile(join(starter, 'outputs/main.json'), '"welcome",', '"welcome"'));

  await expect(bench.page.getByRole('treeitem', { name: 'outputs/main.json, 1 error' })).toBeVisible();
  await bench.showTab('Problems');
  await bench.tools.getByRole('button', { name: /outputs\/main\.json:\d+:\d+/ }).click();
  await expect(bench.editor.locator('.squiggly-error').first()).toBeVisible();
  await bench.say('Alarm');
  await expect(bench.lastTurn).toContainText('When shall I knock?');
});

test('an outside change reloads a clean file, and never overwrites an edit', async ({ launch, starter }) => {
  const path = join(starter, 'http/weather.json');
  const bench = await launch(starter);
  await bench.openFile('http/weather.json');
  replaceInFile(path, 'Trieste', 'Graz');
  await expect(bench.editor).toContainText('Graz');

  await bench.typeAtTop('/*mine*/');
  replaceInFile(path, 'Graz', 'Villach');
  await expect(bench.editor).toContainText('was changed on disk');
  await bench.page.keyboard.press('ControlOrMeta+S');
  await bench.page.keyboard.press('ControlOrMeta+W');
  await bench.submit('Cancel');
  expect(readFileSync(path, 'utf8')).toContain('Villach');

  await bench.press('Save my version');
  await expect(bench.editor.getByRole('tab', { selected: true })).toHaveAccessibleName('http/weather.json');
  expect(readFileSync(path, 'utf8')).toMatch(/^\/\*mine\*\/.*Graz/s);
});

test("a new file completes its kind's fields, and saves", async ({ launch, starter }) => {
  const bench = await launch(starter);
  await bench.press('New file');
  await bench.dialog.getByLabel('Kind').selectOption('outputs');
  await bench.submit('Create', { Name: 'extra' });
  await bench.typeAtTop('');
  await bench.page.keyboard.press('ArrowRight');
  await bench.page.keyboard.press('Control+Space');
  await expect(bench.page.locator('.suggest-widget')).toContainText('lang');
  await bench.page.keyboard.press('Escape');

  await bench.typeAtTop('/*note*/');
  await bench.page.keyboard.press('ControlOrMeta+S');
  await expect.poll(() => readFileSync(join(starter, 'outputs/extra.json'), 'utf8')).toContain('/*note*/');
});
