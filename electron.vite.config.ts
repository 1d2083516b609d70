import { readFileSync } from 'node:fs';
import react from '@vitejs/plugin-react';
import { defineConfig } from 'electron-vite';
import type { Plugin } from 'vite';

// CommonJS with every dependency inside: the packed app needs no node_modules, and old Electrons can load it.
const forNode = (name: string, input: Record<string, string>) => ({
  build: {
    outDir: `out/${name}`,
    license: { fileName: `notices/${name}.md` },
    target: 'node18',
    externalizeDeps: false,
    rollupOptions: {
      input,
      output: { format: 'cjs' as const, entryFileNames: '[name].cjs', chunkFileNames: '[name]-[hash].cjs' },
    },
  },
  // The UMD build of jsonc-parser hides its own files from bundlers.
  resolve: { mainFields: ['module', 'main'] },
});

/** What Vite's list of licences misses, such as the code of others inside Monaco's own package. */
const FURTHER_NOTICES = {
  'notices/monaco-editor.txt': 'node_modules/monaco-editor/ThirdPartyNotices.txt',
  'notices/without-licence-file.md': 'packaging/without-licence-file.md',
};

const furtherNotices: Plugin = {
  name: 'further-notices',
  generateBundle() {
    for (const [fileName, path] of Object.entries(FURTHER_NOTICES))
      this.emitFile({ type: 'asset', fileName, source: readFileSync(path) });
  },
};

export default defineConfig({
  main: forNode('main', {
    electron: 'src-main/shells/electron/main.ts',
    thread: 'src-main/shells/electron/thread.ts',
    cli: 'src-main/shells/cli/main.ts',
  }),
  preload: forNode('preload', { preload: 'src-main/shells/electron/preload.ts' }),
  renderer: {
    root: 'src-renderer',
    plugins: [react(), furtherNotices],
    build: {
      outDir: 'out/renderer',
      license: { fileName: 'notices/renderer.md' },
      target: 'chrome114',
      minify: true,
      chunkSizeWarningLimit: 5000,
      rollupOptions: {
        input: 'src-renderer/index.html',
        // Libraries carry hints for other bundlers, such as "use client".
        onwarn: (warning, warn) => void (warning.code === 'MODULE_LEVEL_DIRECTIVE' || warn(warning)),
      },
    },
  },
});
