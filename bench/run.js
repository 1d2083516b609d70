// Builds the app and runs its benchmarks, each in a process of its own:  npm run bench [-- NAME… [BOT.zip] [--write]]
import { execFileSync, execSync, spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { availableParallelism, cpus, loadavg, tmpdir, type } from 'node:os';
import { join } from 'node:path';
import { build } from 'vite';
import { writeTable } from './write-table.js';

/** Each is a file of this folder, and says whether it opens a window. A new one is a file and a line here. */
const BENCHMARKS = {
  turns: false,
  engine: false,
  'live-replay': false,
  'cli-start': false,
  'window-start': true,
  scaling: false,
  blocking: true,
  scrolling: true,
  dialogues: false,
  editors: true,
};
const TEST_ELECTRON = '../shared/tools/test-electron';
const VIRTUAL_DISPLAY = ['xvfb-run', '--auto-servernum', '--server-args=-screen 0 1920x1080x24'];

const isOption = (argument) => argument.startsWith('--') || argument.endsWith('.zip');
const options = process.argv.slice(2).filter(isOption);
const named = process.argv.slice(2).filter((argument) => !isOption(argument));
if (named.some((name) => !Object.hasOwn(BENCHMARKS, name))) {
  console.error(
    `Usage: npm run bench -- [${Object.keys(BENCHMARKS).join('|')}]… [BOT.zip] [--cpu] [--write]`,
  );
  process.exit(2);
}
const shouldWrite = options.includes('--write');
if (shouldWrite && options.length > 1) {
  console.error('The documented figures are those of the usual bots, by the clock. Give --write alone.');
  process.exit(2);
}
const names = named.length > 0 ? named : Object.keys(BENCHMARKS);

/** Bundled as the app is, since a module runner would slow each call from one file into another. */
function bundle(outDir) {
  const input = Object.fromEntries(names.map((name) => [name, `bench/${name}.ts`]));
  return build({
    configFile: false,
    logLevel: 'error',
    ssr: { noExternal: true, external: ['@playwright/test'], resolve: { mainFields: ['module', 'main'] } },
    build: { ssr: true, outDir, rollupOptions: { input } },
  });
}

const rowsIn = (bundled) => join(bundled, 'rows.jsonl');

function passes(name, bundled) {
  const scratch = mkdtempSync(join(tmpdir(), 'botbench-'));
  const env = {
    ...process.env,
    BENCH_SCRATCH: scratch,
    BENCH_ROWS: rowsIn(bundled),
    BOTBENCH_HOME: join(scratch, 'home'),
  };
  const command = [process.execPath, '--expose-gc', join(bundled, `${name}.js`), ...options];
  if (BENCHMARKS[name]) {
    if (existsSync(TEST_ELECTRON))
      env.ELECTRON_OVERRIDE_DIST_PATH ??= String(execFileSync(TEST_ELECTRON)).trim();
    if (process.platform === 'linux' && !env.DISPLAY && !env.WAYLAND_DISPLAY)
      command.unshift(...VIRTUAL_DISPLAY);
  }
  const { status, error } = spawnSync(command[0], command.slice(1), { env, stdio: 'inherit' });
  rmSync(scratch, { recursive: true, force: true, maxRetries: 3 });
  if (error?.code !== 'ENOENT') return status === 0;
  console.log('  Skipped: there is neither a display nor xvfb-run.');
  return true;
}

const load = () => `load average ${loadavg()[0].toFixed(1)}`;
const machine = `${availableParallelism()} cores (${cpus()[0]?.model.trim()}), ${type()}, Node ${process.versions.node}`;
console.log(`${machine}, ${load()}`);
execSync('npm run --silent build', { stdio: 'inherit' });
// Inside the checkout, where Playwright can be found.
const bundled = mkdtempSync('out/bench-');
try {
  await bundle(bundled);
  const failed = names.filter((name) => {
    console.log(`\n${name}`);
    return !passes(name, bundled);
  });
  console.log(`\nTook ${Math.round(process.uptime())} s, ${load()}.`);
  console.log(failed.length > 0 ? `Missed or failed: ${failed.join(', ')}.` : 'No target was missed.');
  if (shouldWrite && existsSync(rowsIn(bundled))) await writeTable(rowsIn(bundled), machine);
  process.exitCode = failed.length > 0 ? 1 : 0;
} finally {
  rmSync(bundled, { recursive: true });
}
