// The process in which a function runs. It contains mistakes, not malice: for that there is trust.
import { spawn, type ChildProcess } from 'node:child_process';
import type { Readable } from 'node:stream';
import { pathToFileURL } from 'node:url';
import { LIMITS } from '#shared/limits';
import CHILD from './child.js?raw';
import LOADER from './child-loader.js?raw';
import type { Arguments, Running } from './tool';

export interface ChildLimits {
  readonly milliseconds: number;
  readonly memoryBytes: number;
}

export type Ending =
  | { readonly kind: 'result'; readonly result: unknown }
  | { readonly kind: 'error'; readonly error: string; readonly stack: string }
  | { readonly kind: 'time' | 'memory' | 'size' | 'stopped' | 'exit' };

/** Nothing else is passed on, since any other variable may hold a key. */
const PASSED_VARIABLES = /^(PATH|PATHEXT|LANG|LC_\w+|TZ|TMPDIR|TEMP|TMP|SystemRoot)$/i;
/** The child ends itself this much later than it should have been ended. */
const GRACE_MS = 2000;
const HAS_GROUPS = process.platform !== 'win32';

/** Never rejects. */
export function runChild(
  { path, folder, input }: { readonly path: string; readonly folder: string; readonly input: Arguments },
  { milliseconds, memoryBytes }: ChildLimits,
  { signal, onOutput }: Running,
): Promise<Ending> {
  if (signal.aborted) return Promise.resolve({ kind: 'stopped' });
  const child = start(folder, memoryBytes);
  const report: Buffer[] = [];
  let size = 0;
  let isOutOfHeap = false;

  return new Promise((resolve) => {
    const timer = setTimeout(() => end({ kind: 'time' }), milliseconds);
    const stop = (): void => end({ kind: 'stopped' });
    function end(ending: Ending): void {
      clearTimeout(timer);
      signal.removeEventListener('abort', stop);
      kill(child);
      resolve(ending);
    }
    signal.addEventListener('abort', stop);

    for (const stream of [child.stdout, child.stderr]) {
      stream?.setEncoding('utf8').on('data', (text: string) => {
        isOutOfHeap ||= /heap out of memory|Last few GCs/.test(text);
        if (!isOutOfHeap) onOutput(text);
      });
    }
    (child.stdio[3] as Readable | undefined)?.on('data', (chunk: Buffer) => {
      size += chunk.length;
      if (size > LIMITS.functionResultBytes) end({ kind: 'size' });
      else report.push(chunk);
    });
    child.on('error', (error) => end({ kind: 'error', error: error.message, stack: '' }));
    // A program that the function started would hold the pipes open.
    child.on('exit', () => killGroup(child));
    child.on('close', () => end(isOutOfHeap ? { kind: 'memory' } : endingIn(Buffer.concat(report))));

    const deadline = Date.now() + milliseconds + GRACE_MS;
    const order = { url: pathToFileURL(path).href, input, memoryBytes, deadline };
    child.stdin?.on('error', () => undefined).end(JSON.stringify(order));
  });
}

function start(folder: string, memoryBytes: number): ChildProcess {
  const flags = [
    `--max-old-space-size=${Math.round(memoryBytes / 2 ** 20)}`,
    '--no-warnings',
    `--experimental-loader=data:text/javascript,${encodeURIComponent(LOADER)}`,
    '--input-type=module',
  ];
  const passed = Object.entries(process.env).filter(([name]) => PASSED_VARIABLES.test(name));
  return spawn(process.execPath, [...flags, '--eval', CHILD], {
    cwd: folder,
    env: { ...Object.fromEntries(passed), ELECTRON_RUN_AS_NODE: '1' },
    stdio: ['pipe', 'pipe', 'pipe', 'pipe'],
    detached: HAS_GROUPS,
    windowsHide: true,
  });
}

function kill(child: ChildProcess): void {
  if (child.exitCode === null && child.signalCode === null) child.kill('SIGKILL');
}

function killGroup({ pid }: ChildProcess): void {
  try {
    if (HAS_GROUPS && pid) process.kill(-pid, 'SIGKILL');
  } catch {
    // The child was the last of its group.
  }
}

function endingIn(report: Buffer): Ending {
  try {
    const { isOverMemory, error, stack, result } = JSON.parse(report.toString()) as Record<string, unknown>;
    if (isOverMemory) return { kind: 'memory' };
    return typeof error === 'string'
      ? { kind: 'error', error, stack: String(stack) }
      : { kind: 'result', result };
  } catch {
    return { kind: 'exit' };
  }
}
