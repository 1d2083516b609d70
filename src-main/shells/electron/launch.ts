import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { INSTALLATION } from '../installation';
import { writeLine, type Terminal } from '../cli/terminal';

const DOWNLOAD_TIMEOUT_MS = 5 * 60_000;
/** An Electron that fails sooner than this never showed a window. */
const START_MS = 5000;

/** Electron's binary, or the reason that there is no window to be had. */
export function findElectron(
  terminal: Terminal,
): { path: string; obstacle?: undefined } | { obstacle: string } {
  const { DISPLAY, WAYLAND_DISPLAY, ELECTRON_OVERRIDE_DIST_PATH } = process.env;
  if (process.platform === 'linux' && !DISPLAY && !WAYLAND_DISPLAY)
    return { obstacle: 'There is no display' };

  // The packed app's command line runs in the app's own binary.
  if (process.versions.electron) return { path: process.execPath };

  const require = createRequire(join(INSTALLATION.root, 'package.json'));
  const folder = dirname(require.resolve('electron'));
  if (!ELECTRON_OVERRIDE_DIST_PATH && !existsSync(join(folder, 'path.txt'))) {
    // The package would fetch its binary by itself on first use, but fails with a page of stack traces.
    writeLine(terminal.errors, 'Downloading Electron, which is needed once…');
    const download = spawnSync(process.execPath, [join(folder, 'install.js')], {
      timeout: DOWNLOAD_TIMEOUT_MS,
    });
    if (download.status !== 0) return { obstacle: 'Electron could not be downloaded' };
  }
  const path = require('electron') as string;
  return existsSync(path) ? { path } : { obstacle: `There is no Electron at ${path}` };
}

/** Runs the app until it is closed. Gives the reason if it could not start. */
export async function runElectron(
  binary: string,
  folder: string,
  allow: readonly string[],
  terminal: Terminal,
): Promise<string | undefined> {
  const args = [INSTALLATION.root, `--folder=${folder}`, ...allow.map((host) => `--allow=${host}`)];
  // Chromium refuses to run its sandbox as root.
  if (process.getuid?.() === 0) args.push('--no-sandbox');
  // Editors built on Electron set this in their terminals, and it would turn the app into plain Node.
  const { ELECTRON_RUN_AS_NODE, ...env } = process.env;

  const startedAt = Date.now();
  const app = spawn(binary, args, { env, stdio: ['ignore', 'ignore', 'pipe'] });
  let lastWords = '';
  app.stderr.on('data', (chunk: Buffer) => (lastWords = chunk.toString().trim().split('\n')[0] ?? ''));
  let wasInterrupted = false;
  void terminal.interrupted().then(() => (wasInterrupted = app.kill()));

  const [status] = await once(app, 'exit').catch((error: Error) => [(lastWords = error.message)]);
  const couldNotStart = status !== 0 && !wasInterrupted && Date.now() - startedAt < START_MS;
  return couldNotStart ? `Electron did not start (${lastWords})` : undefined;
}
