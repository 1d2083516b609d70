import react from '@vitejs/plugin-react';
import { defineConfig } from 'electron-vite';

// CommonJS with every dependency inside: the packed app needs no node_modules, and old Electrons can load it.
const forNode = (outDir: string, input: Record<string, string>) => ({
  build: {
    outDir,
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

export default defineConfig({
  main: forNode('out/main', {
    electron: 'src-main/shells/electron/main.ts',
    thread: 'src-main/shells/electron/thread.ts',
    cli: 'src-main/shells/cli/main.ts',
  }),
  preload: forNode('out/preload', { preload: 'src-main/shells/electron/preload.ts' }),
  renderer: {
    root: 'src-renderer',
    plugins: [react()],
    build: {
      outDir: 'out/renderer',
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
