import { existsSync, readdirSync, readFileSync, rmSync } from 'node:fs';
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
  const original = readFileSync(path, 'utf8');
  const bench = await launch(starter);
  await bench.openFile('http/weather.json');
  await bench.press('Hide the tools');
  replaceInFile(path, 'Trieste', 'Graz');
  await expect(bench.editor).toContainText('Graz');

  await bench.typeAtTop('/*mine*/');
  replaceInFile(path, 'Graz', 'Villach');
  await expect(bench.editor).toContainText('was changed on disk');
  await expect(bench.editor.locator('.editor.original')).toContainText('Villach');
  await expect(bench.editor.locator('.editor.modified')).toContainText('Graz');
  await expect(bench.editor.locator('.editor.modified .line-insert').first()).toBeVisible();
  await bench.page.keyboard.type('/*merged*/');
  await bench.page.keyboard.press('ControlOrMeta+S');
  await bench.page.keyboard.press('ControlOrMeta+W');
  await bench.submit('Cancel');
  expect(readFileSync(path, 'utf8')).toContain('Villach');

  await bench.press('Save my version');
  await expect(bench.editor.getByRole('tab', { selected: true })).toHaveAccessibleName('http/weather.json');
  expect(readFileSync(path, 'utf8')).toMatch(/^\/\*mine\*\/\/\*merged\*\/.*Graz/s);

  await test.step('the version that was overwritten is in the local history', async () => {
    await bench.press('Local history');
    await expect(bench.dialog.getByRole('radio')).toHaveCount(4);
    await expect(bench.dialog.locator('.editor.original')).toContainText('Villach');
    await bench.dialog.getByRole('radio', { name: 'As it was found' }).click();
    await expect(bench.dialog.locator('.editor.original')).toContainText('Trieste');
    await bench.submit('Restore this version');
    expect(readFileSync(path, 'utf8')).toBe(original);
  });

  await test.step('so are discarded edits, and a file that was deleted', async () => {
    await bench.typeAtTop('/*given up*/');
    replaceInFile(path, 'Trieste', 'Udine');
    await expect(bench.editor.locator('.editor.original')).toContainText('Udine');
    await bench.page.keyboard.press('ControlOrMeta+W');
    await bench.submit('Discard edits');
    await bench.afterReload(() => rmSync(path));

    await bench.press('Local history');
    await bench.dialog.getByLabel('File', { exact: true }).selectOption('http/weather.json (deleted)');
    await bench.dialog.getByRole('radio', { name: 'Discarded edits' }).click();
    await bench.submit('Restore this version');
    expect(readFileSync(path, 'utf8')).toBe(`/*given up*/${original}`);
  });
});

test('unsaved text survives a crash of the app and of its page', async ({ launch, electron, starter }) => {
  const folder = join(starter, '.botbench/drafts');
  const drafts = (): string[] =>
    (existsSync(folder) ? readdirSync(folder) : [])
      .filter((name) => name.endsWith('.json'))
      .map((name) => readFileSync(join(folder, name), 'utf8'));
  const first = await launch(starter);
  await first.press('Hide the tools');
  for (const file of ['http/train.json', 'variables/default.json', 'http/weather.json']) {
    await first.openFile(file);
    await first.typeAtTop('/*unsaved*/');
  }
  await expect.poll(() => drafts().filter((draft) => draft.includes('/*unsaved*/'))).toHaveLength(3);
  await electron.kill();
  replaceInFile(join(starter, 'http/weather.json'), 'Trieste', 'Graz');
  rmSync(join(starter, 'variables/default.json'));

  const bench = await launch(starter);
  await expect(bench.editor.locator('.editor.original')).toContainText('Graz');
  await expect(bench.editor.locator('.editor.modified')).toContainText('/*unsaved*/');
  await bench.press('Load the version on disk');
  await bench.editor.getByRole('tab', { name: 'variables/default.json, unsaved' }).click();
  await expect(bench.editor).toContainText('was deleted on disk');
  await bench.press('Save my version');
  await bench.editor.getByRole('tab', { name: 'http/train.json, unsaved', exact: true }).click();
  await expect(bench.editor).toContainText('/*unsaved*/');
  await expect.poll(drafts).toHaveLength(1);
  expect(readFileSync(join(starter, 'variables/default.json'), 'utf8')).toContain('/*unsaved*/');
  expect(readFileSync(join(starter, 'http/train.json'), 'utf8')).not.toContain('/*unsaved*/');

  // Playwright cannot follow a page through a crash, so the main process does the looking.
  const shown = await (
    await electron.api()
  ).evaluate(async ({ BrowserWindow }) => {
    const { webContents } = BrowserWindow.getAllWindows()[0]!;
    const reloaded = new Promise<void>((resolve) => webContents.once('did-finish-load', () => resolve()));
    process.kill(webContents.getOSProcessId(), 'SIGKILL');
    await reloaded;
    return webContents.executeJavaScript(`new Promise((resolve) => setInterval(() => {
      const line = document.querySelector('.view-line');
      if (line) resolve(line.textContent);
    }, 50))`) as Promise<string>;
  });
  expect(shown).toContain('/*unsaved*/');
});

test("a new file completes its kind's fields, and saves", async ({ launch, starter }) => {
  const bench = await launch(starter);
  await bench.press('New file');
  await bench.dialog.getByLabel('Kind').selectOption('outputs');
  await bench.submit('Create', { Name: 'extra' });
  await bench.showView('outputs/extra.json', 'Text');
  await bench.typeAtTop('');
  await bench.page.keyboard.press('ArrowRight');
  await bench.page.keyboard.press('Control+Space');
  await expect(bench.page.locator('.suggest-widget')).toContainText('lang');
  await bench.page.keyboard.press('Escape');

  await bench.typeAtTop('/*note*/');
  await bench.page.keyboard.press('ControlOrMeta+S');
  await expect.poll(() => readFileSync(join(starter, 'outputs/extra.json'), 'utf8')).toContain('/*note*/');
});
