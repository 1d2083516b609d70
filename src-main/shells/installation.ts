// Where the program finds its own files.
import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { version } from '../../package.json';

function packageAbove(folder: string): string {
  const isTop = dirname(folder) === folder;
  return isTop || existsSync(join(folder, 'package.json')) ? folder : packageAbove(dirname(folder));
}

const ROOT = packageAbove(__dirname);

export const INSTALLATION = {
  version,
  root: ROOT,
  startersFolder: join(ROOT, 'resources', 'starters'),
  docsFolder: join(ROOT, 'docs'),
  icon: join(ROOT, 'resources', 'icons', 'icon.png'),
  rendererFolder: join(ROOT, 'out', 'renderer'),
  preloadScript: join(ROOT, 'out', 'preload', 'preload.cjs'),
  threadScript: join(ROOT, 'out', 'main', 'thread.cjs'),
} as const;
