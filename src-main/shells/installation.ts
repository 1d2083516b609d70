// Where the built program finds its own files. Every bundle lies in `out/main`.
import { join } from 'node:path';
import { version } from '../../package.json';

const ROOT = join(__dirname, '..', '..');

export const INSTALLATION = {
  version,
  root: ROOT,
  startersFolder: join(ROOT, 'resources', 'starters'),
  rendererFolder: join(ROOT, 'out', 'renderer'),
  preloadScript: join(ROOT, 'out', 'preload', 'preload.cjs'),
} as const;
