// Writes the pictures in docs/images: SCREENSHOTS=1 npm run test:e2e -- screenshots
import { join } from 'node:path';
import { expect } from '@playwright/test';
import { ROOT, test } from './fixtures';

test('the workbench in both themes', { tag: '@screenshots' }, async ({ launch, starter }) => {
  const bench = await launch(starter);
  const { page } = bench;
  await page.setViewportSize({ width: 1280, height: 800 });
  await bench.say('Supper');
  await bench.say('wake me at 7:15');
  await bench.openFile('outputs/main.json');
  await bench.showTab('Trace');
  const rules = bench.tools.getByRole('button', { name: /^Rules/ }).first();
  await rules.click();
  const fired = bench.tools.getByRole('definition').filter({ has: page.getByText('fired', { exact: true }) });
  await fired.getByRole('button').first().click();
  await expect(bench.editor.getByRole('tab', { selected: true })).toHaveAccessibleName('rules/main.json');
  await rules.click();
  await bench.tools.getByRole('button').first().scrollIntoViewIfNeeded();
  await bench.chat.getByRole('textbox', { name: 'Message' }).click();

  for (const colorScheme of ['light', 'dark'] as const) {
    await page.emulateMedia({ colorScheme });
    await expect(page.locator('html')).toHaveAttribute('data-theme', colorScheme);
    await page.screenshot({
      path: join(ROOT, `docs/images/workbench-${colorScheme}.png`),
      animations: 'disabled',
    });
  }
});
