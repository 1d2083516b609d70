import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import { replaceInFile, test } from './fixtures';

test('warnings are listed, fixed, silenced and brought back', async ({ launch, starter }) => {
  const rules = join(starter, 'rules/main.json');
  const sound = readFileSync(rules, 'utf8');
  replaceInFile(rules, '"minTimesOccurred"', '"minTimesOccured"');
  replaceInFile(rules, '"order(*)"', '"order"');
  const words = Array.from({ length: 500 }, (_, at) => ({ word: `two words ${at}` }));
  writeFileSync(join(starter, 'dictionaries/spare.json'), JSON.stringify({ words }, null, 2));
  const bench = await launch(starter);
  const { page, tools } = bench;
  await bench.showTab('Problems');

  await test.step('a long list is drawn in part, and can be silenced', async () => {
    await expect(tools).toContainText('0 errors, 503 warnings');
    expect(await tools.getByRole('listitem').count()).toBeLessThan(50);
    await tools.getByRole('textbox', { name: 'Filter problems' }).fill('space-in-word');
    await tools.getByRole('button', { name: 'Silence' }).first().click();
    await page.getByRole('menuitem', { name: 'Silence space-in-word in this file' }).click();
    await expect(tools).toContainText('No problem matches');
    await tools.getByRole('textbox', { name: 'Filter problems' }).clear();
    await expect(tools).toContainText('3 warnings');
  });

  await test.step('a form marks the rule, and the panel fixes it', async () => {
    await page.getByRole('treeitem', { name: 'rules/main.json' }).click();
    await expect(bench.editor.getByRole('img', { name: /^2 problems: / }).first()).toBeVisible();
    await tools.getByRole('button', { name: 'Fix: Change to "order(*)"' }).click();
    await expect(tools).toContainText('2 warnings');
  });

  await test.step('the text editor offers the same fixes', async () => {
    await bench.openFile('rules/main.json');
    await tools.getByRole('button', { name: /minTimesOccured.*rules\/main\.json:\d+/ }).click();
    await expect(bench.editor.locator('.squiggly-warning')).toBeVisible();
    await page.keyboard.press('ControlOrMeta+.');
    await expect(page.locator('.action-widget').first()).toContainText('Rename to "minTimesOccurred"');
    await page.keyboard.press('Enter');
    await expect.poll(() => readFileSync(rules, 'utf8')).toBe(sound);
  });

  await tools.getByRole('button', { name: '1 silenced' }).click();
  await page.getByRole('menuitem', { name: /Show space-in-word again.*500 warnings/ }).click();
  await expect(tools).toContainText('501 warnings');
});
