import { spawn } from 'node:child_process';
import { once } from 'node:events';
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  realpathSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { delimiter, join, resolve } from 'node:path';
import { _electron, test as base, expect, type ElectronApplication, type JSHandle } from '@playwright/test';
import type * as ElectronApi from 'electron';
import { Workbench } from './workbench';

export const ROOT = resolve(import.meta.dirname, '..');
export const BOTBENCH = join(ROOT, 'bin/botbench.js');

/** Chromium's sandbox cannot start as root. */
const SANDBOX_FLAGS = process.getuid?.() === 0 ? ['--no-sandbox'] : [];

/** The executable of a packed app, to be tested in place of the build in `out`. */
const PACKED_APP = process.env.BOTBENCH_PACKED_APP;

export const findElectron = (): string =>
  PACKED_APP ?? (createRequire(import.meta.url)('electron') as string);

export const findProgram = (name: string): string | undefined =>
  (process.env.PATH ?? '')
    .split(delimiter)
    .map((folder) => join(folder, name))
    .find((path) => existsSync(path));

export const CHROMIUM = findProgram('chromium');

interface Electron {
  app?: ElectronApplication;
  /** Electron's own API, in the main process. */
  api(): Promise<JSHandle<typeof ElectronApi>>;
  /** Ends it as `kill -9` does. */
  kill(): Promise<void>;
}

interface Fixtures {
  /** A folder that lasts as long as the test. The user's data is in `home` inside it. */
  scratch: string;
  /** A copy of the starter project. */
  starter: string;
  /** A `botbench serve` of an empty folder, standing in for an EDDI server. */
  remote: { folder: string; url: string };
  /** The Electron that runs, for what happens outside the page. */
  electron: Electron;
  /** Starts Electron, after quitting the one that the test started before. An error in the page fails the test. */
  launch: (folder?: string, executable?: string) => Promise<Workbench>;
}

export const test = base.extend<Fixtures>({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
  async scratch({}, use) {
    const folder = realpathSync(mkdtempSync(join(tmpdir(), 'botbench-')));
    await use(folder);
    rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
  },

  async starter({ scratch }, use) {
    const folder = join(scratch, 'night-train');
    cpSync(join(ROOT, 'resources/starters/default'), folder, { recursive: true });
    await use(folder);
  },

  async remote({ scratch }, use) {
    const folder = join(scratch, 'remote');
    mkdirSync(folder);
    const server = spawn(process.execPath, [BOTBENCH, 'serve', folder, '--port', '0'], {
      env: { ...process.env, BOTBENCH_HOME: join(scratch, 'remote-home') },
    });
    const exited = once(server, 'exit');
    const [line] = (await once(server.stdout, 'data')) as [Buffer];
    await use({ folder, url: /http:\S+/.exec(String(line))![0] });
    server.kill();
    await exited;
  },

  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
  async electron({}, use) {
    const electron: Electron = {
      // The module that Playwright hands to `evaluate` lacks this API on Electron 25.
      api: () => electron.app!.evaluateHandle<typeof ElectronApi>("process.mainModule.require('electron')"),
      async kill() {
        const { app } = electron;
        electron.app = undefined;
        await Promise.all([app?.waitForEvent('close'), app?.process().kill('SIGKILL')]);
      },
    };
    await use(electron);
  },

  async launch({ scratch, electron }, use) {
    const errors: string[] = [];
    await use(async (folder, executablePath = findElectron()) => {
      // Closing the window quits the app, as it does for a user.
      await Promise.all([electron.app?.waitForEvent('close'), electron.app?.windows()[0]?.close()]);
      electron.app = await _electron.launch({
        executablePath,
        args: [
          ...(PACKED_APP ? [] : [join(ROOT, 'out/main/electron.cjs')]),
          ...(folder ? ['--folder', folder] : []),
          ...SANDBOX_FLAGS,
        ],
        env: { ...process.env, BOTBENCH_HOME: join(scratch, 'home') },
      });
      const page = await electron.app.firstWindow();
      page.on('pageerror', (error) => errors.push(error.message));
      page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
      return new Workbench(page);
    });
    // Quitting politely would hang on the question about unsaved edits, if a test left any.
    await electron.kill();
    expect(errors).toEqual([]);
  },
});

/** Edits a file as another program would. */
export function replaceInFile(path: string, text: string, replacement: string): void {
  const before = readFileSync(path, 'utf8');
  expect(before).toContain(text);
  writeFileSync(
    path,
    before.replace(text, () => replacement),
  );
}
