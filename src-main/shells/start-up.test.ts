// A start is as slow as the code that it loads. Bring in any other library with `await import()` where it is needed.
import { join } from 'node:path';
import { build, type Rollup } from 'vite';
import { beforeAll, expect, test } from 'vitest';

const TO_OPEN_A_PROJECT = [
  'acorn',
  'chardet',
  'chokidar',
  'commander',
  'croner',
  'doublemetaphone',
  'iconv-lite',
  'jsonc-parser',
  'yaml',
  'zod',
];
/** In characters of code. Smaller libraries cost nothing that one could measure. */
const NOTICEABLE = 20_000;

let chunks: Rollup.OutputChunk[];

beforeAll(async () => {
  const input = ['cli/main.ts', 'electron/main.ts', 'electron/thread.ts'].map((file) =>
    join(import.meta.dirname, file),
  );
  const { output } = (await build({
    configFile: false,
    logLevel: 'silent',
    ssr: { noExternal: true, external: ['electron'], resolve: { mainFields: ['module', 'main'] } },
    build: { ssr: true, write: false, rollupOptions: { input } },
  })) as Rollup.RollupOutput;
  chunks = output.filter((each) => each.type === 'chunk');
}, 120_000);

/** The noticeable libraries that are loaded along with a file of this folder. */
function librariesOf(file: string): string[] {
  const loaded = new Set(
    chunks.filter(({ moduleIds }) => moduleIds.some((id) => id.endsWith(`/shells/${file}`))),
  );
  const sizes = new Map<string, number>();
  for (const { imports, modules } of loaded) {
    for (const chunk of chunks) if (imports.includes(chunk.fileName)) loaded.add(chunk);
    for (const [id, { renderedLength }] of Object.entries(modules)) {
      const name = /.*node_modules\/((@[^/]+\/)?[^/]+)/.exec(id)?.[1];
      if (name) sizes.set(name, (sizes.get(name) ?? 0) + renderedLength);
    }
  }
  return [...sizes.keys()].filter((name) => sizes.get(name)! > NOTICEABLE);
}

test.each([
  ['cli/main.ts', ['commander']],
  ['cli/commands/chat.ts', TO_OPEN_A_PROJECT],
  ['cli/commands/check.ts', TO_OPEN_A_PROJECT],
  ['electron/main.ts', ['zod']],
  ['electron/thread.ts', [...TO_OPEN_A_PROJECT, 'diff', 'fflate', 'ret', 'yauzl']],
])('%s loads no library that it can start without', (file, needed) => {
  const libraries = librariesOf(file);
  expect(libraries).not.toEqual([]);
  expect(libraries.filter((name) => !needed.includes(name))).toEqual([]);
});
