import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { _electron, type ElectronApplication, type Page } from '@playwright/test';
import { skip } from './figures';

export const TURN = 'article[aria-label^="Turn "]';

function electronPath(): string {
  try {
    return createRequire(import.meta.url)('electron') as string;
  } catch {
    return skip('Electron is not installed. ELECTRON_OVERRIDE_DIST_PATH can name one.');
  }
}

/** Runs the built app for as long as the work takes. */
export async function withWindow<T>(
  folder: string | undefined,
  work: (page: Page, app: ElectronApplication) => Promise<T>,
): Promise<T> {
  // Chromium's sandbox cannot start as root.
  const sandbox = process.getuid?.() === 0 ? ['--no-sandbox'] : [];
  const app = await _electron.launch({
    executablePath: electronPath(),
    args: [resolve('out/main/electron.cjs'), ...(folder ? ['--folder', folder] : []), ...sandbox],
  });
  try {
    return await work(await app.firstWindow(), app);
  } finally {
    // Quitting politely would ask about unsaved edits.
    await Promise.all([app.waitForEvent('close'), app.process().kill('SIGKILL')]);
  }
}
