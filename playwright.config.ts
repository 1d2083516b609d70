import { defineConfig } from '@playwright/test';

// The tests drive the built app: run `npm run build` first.
export default defineConfig({
  testDir: 'e2e',
  testMatch: '*.spec.ts',
  // These write into docs/, so they run only when asked for.
  grepInvert: process.env.SCREENSHOTS ? undefined : /@screenshots/,
  timeout: 90_000,
  expect: { timeout: 15_000 },
  workers: 1,
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
});
