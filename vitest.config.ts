import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['{src-*,conformance,docs,fuzz}/**/*.test.ts'],
    setupFiles: ['test-support/setup.ts'],
    testTimeout: 30_000,
    // No module keeps state that a test depends on, and loading the engine once per worker halves the run.
    isolate: false,
    // By default one core is left free, which on two cores is half of them.
    maxWorkers: '100%',
  },
});
