// Lets one process at a time read and rewrite a file. The libraries for this wait for a dead holder's claim
// to grow old, which would stall the first save after a crash. A claim that names its process need not wait.
import { lstatSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { hostname } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { codeOf } from './disk';

const UNFINISHED = /^(.*)\.tmp-[0-9a-f]{16}$/;
const RETRY_MS = 5;
/** For a holder whose fate is unknown: it is on another machine, or its process id has been given out again. */
const LONGEST_CLAIM_MS = 10_000;
/** A claim gets its holder's name right after it is made. */
const LONGEST_UNSIGNED_MS = 500;

/** Runs `work` while no other Botbench does so for this path. */
export async function exclusively<T>(path: string, work: () => Promise<T>): Promise<T> {
  const claim = join(dirname(path), `.${basename(path)}.busy`);
  while (!mayStart(claim, path)) await sleep(RETRY_MS);
  try {
    return await work();
  } finally {
    discard(claim);
  }
}

/** Where no claim can be made, as on a read-only disk, the work goes ahead and says what is wrong. */
function mayStart(claim: string, path: string): boolean {
  try {
    writeFileSync(claim, `${process.pid} ${hostname()}`, { flag: 'wx' });
    return true;
  } catch (error) {
    if (codeOf(error) !== 'EEXIST') return true;
  }
  try {
    const holder = readFileSync(claim, 'utf8');
    const age = Math.abs(Date.now() - statSync(claim).mtimeMs);
    if (hasEnded(holder)) removeUnfinished(path);
    else if (age < (holder === '' ? LONGEST_UNSIGNED_MS : LONGEST_CLAIM_MS)) return false;
    rmSync(claim);
    return false;
  } catch (error) {
    // A claim that has just been given up is worth another try. A link to nothing in its place is not.
    return codeOf(error) !== 'ENOENT' || isLink(claim);
  }
}

function hasEnded(holder: string): boolean {
  const [, id, machine] = /^(\d+) (.*)$/.exec(holder) ?? [];
  if (machine !== hostname()) return false;
  try {
    // Signal 0 only asks.
    return !process.kill(Number(id), 0);
  } catch (error) {
    return codeOf(error) === 'ESRCH';
  }
}

/** What a write that was cut short has left beside the file. */
function removeUnfinished(path: string): void {
  for (const name of readdirSync(dirname(path)))
    if (UNFINISHED.exec(name)?.[1] === basename(path)) discard(join(dirname(path), name));
}

function isLink(path: string): boolean {
  return lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink() ?? false;
}

function discard(path: string): void {
  try {
    rmSync(path, { force: true, recursive: true });
  } catch {
    // What stays is ignored, and a claim expires.
  }
}
