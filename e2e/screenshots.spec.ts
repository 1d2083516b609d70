// Writes the pictures in docs/images: SCREENSHOTS=1 npm run test:e2e -- screenshots
import { join } from 'node:path';
import { expect } from '@playwright/test';
import { ROOT, test } from './fixtures';
import { LAPTOP, showTheme, THEMES } from './tour';

test('the workbench in both themes', { tag: '@screenshots' }, async ({ launch, starter }) => {
  const bench = await launch(starter);
  const { page } = bench;
  await page.setViewportSize(LAPTOP);
  await bench.say('Alarm');
  await bench.say('wake me at 7:15');
  const form = await bench.openForm('rules/main.json');
  await form.getByRole('row').filter({ hasText: 'Set the alarm' }).click();
  await expect(form.getByRole('note')).toContainText('set_alarm');
  await bench.chat.getByRole('textbox', { name: 'Message' }).click();

  for (const theme of THEMES) {
    await showTheme(page, theme);
    await page.screenshot({ path: join(ROOT, `docs/images/workbench-${theme}.png`) });
  }
});
