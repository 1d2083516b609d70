import { existsSync, mkdirSync, readdirSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import { test } from './fixtures';

test('the chat outlives damaged settings, a folder that goes missing and a crash of the page', async ({
  launch,
  electron,
  scratch,
  starter,
}) => {
  mkdirSync(join(scratch, 'home'));
  writeFileSync(join(scratch, 'home/settings.json'), Buffer.alloc(64));
  const bench = await launch(starter);
  await expect(bench.page.getByText(/settings\.json is damaged, and was set aside/).first()).toBeVisible();
  await expect(bench.lastTurn).toContainText('Odile');

  // A move within the very instant in which a write begins can still leave a folder behind, so let the greeting be stored.
  const stored = join(starter, '.botbench/conversations');
  await expect.poll(() => existsSync(stored) && readdirSync(stored).join()).toMatch(/^[^,]+\.json$/);

  const file = bench.page.getByRole('treeitem', { name: 'outputs/main.json' });
  renameSync(starter, join(scratch, 'elsewhere'));
  await expect(file).toBeHidden();
  renameSync(join(scratch, 'elsewhere'), starter);
  await expect(file).toBeVisible();
  await bench.say('Alarm');
  await expect(bench.lastTurn).toContainText('When shall I knock?');

  // Playwright cannot follow a page through a crash, so the main process does the looking.
  const api = await electron.api();
  await api.evaluate(async ({ BrowserWindow }) => {
    const { webContents } = BrowserWindow.getAllWindows()[0]!;
    const reloaded = new Promise<void>((resolve) => webContents.once('did-finish-load', () => resolve()));
    process.kill(webContents.getOSProcessId(), 'SIGKILL');
    await reloaded;
  });
  const shown = (): Promise<unknown> =>
    api.evaluate(({ BrowserWindow }) =>
      BrowserWindow.getAllWindows()[0]!.webContents.executeJavaScript('document.body.innerText'),
    );
  await expect.poll(shown).toContain('When shall I knock?');
});
