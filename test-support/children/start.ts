import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { build } from 'vite';
import { afterAll, beforeAll, onTestFinished } from 'vitest';

const JOBS = ['save', 'import', 'chat', 'share', 'terminated'] as const;
export type Job = (typeof JOBS)[number];

export interface Child {
  /** Resolves once it has reported for the first time, or has ended. */
  readonly isAtWork: Promise<unknown>;
  /** Resolves to all that it has reported. Rejects if it failed by itself. */
  readonly ended: Promise<number[]>;
  kill(): Promise<number[]>;
}

/** Bundles the scripts of this folder for the tests of one file, and gives the function that starts one. */
export function useChildren(): (job: Job, folder: string, name?: string) => Child {
  const outDir = mkdtempSync(join(tmpdir(), 'botbench-children-'));
  afterAll(() => rmSync(outDir, { recursive: true, force: true }));
  beforeAll(async () => {
    await build({
      configFile: false,
      logLevel: 'error',
      ssr: { noExternal: true, resolve: { mainFields: ['module', 'main'] } },
      build: {
        outDir,
        ssr: true,
        minify: true,
        rollupOptions: {
          input: JOBS.map((job) => join(import.meta.dirname, `${job}.ts`)),
          output: { format: 'cjs', entryFileNames: '[name].cjs', chunkFileNames: '[name]-[hash].cjs' },
        },
      },
    });
  }, 120_000);
  return (job, folder, name = '') => start([join(outDir, `${job}.cjs`), folder, name]);
}

function start(args: string[]): Child {
  // Extra certificates would be loaded at every start.
  const child = spawn(process.execPath, args, { env: { ...process.env, NODE_EXTRA_CA_CERTS: undefined } });
  onTestFinished(() => void child.kill('SIGKILL'));
  const reports: number[] = [];
  let errors = '';
  child.stderr.on('data', (chunk) => (errors += chunk));
  const lines = createInterface(child.stdout).on('line', (line) => reports.push(Number(line)));
  const ended = once(child, 'close').then(([status]) => {
    if (status) throw new Error(errors);
    return reports;
  });
  return {
    isAtWork: Promise.race([once(lines, 'line'), ended]),
    ended,
    kill: () => (child.kill('SIGKILL'), ended),
  };
}
