import { randomBytes } from 'node:crypto';
import { lstatSync, mkdirSync, rmdirSync, rmSync } from 'node:fs';
import { mkdir, rename, rm, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { explainDiskError } from './disk';
import { exclusively } from './exclusively';
import { resolveInside } from './paths';
import { requireSize } from './storage';

/** Hidden, so that the project never lists what a crash leaves of it. */
const STAGING = '.botbench-new';

/** Whether this name in a project's root is what `createFiles` uses while it works. */
export function isStaging(name: string): boolean {
  return name.includes(STAGING);
}

/**
 * Creates all of the files or none, and never overwrites one.
 * All are written in full before the first moves to its place, so not even a crash leaves half a file.
 */
export function createFiles(root: string, files: ReadonlyMap<string, string>): Promise<void> {
  const staging = join(root, `${STAGING}.tmp-${randomBytes(8).toString('hex')}`);
  const staged = [...files].map(([file, text], at) => ({ file, text, path: join(staging, String(at)) }));
  return exclusively(join(root, STAGING), async () => {
    const undo: (() => void)[] = [];
    let current = root;
    try {
      await mkdir(staging);
      for (const { file, text, path } of staged) {
        requireSize((current = file), Buffer.byteLength(text));
        await writeFile(path, text);
      }
      for (const { file, path } of staged) await moveIn(path, resolveInside(root, (current = file)), undo);
    } catch (error) {
      takeBack(undo);
      throw explainDiskError(error, current);
    } finally {
      await rm(staging, { recursive: true, force: true }).catch(() => undefined);
    }
  });
}

async function moveIn(staged: string, path: string, undo: (() => void)[]): Promise<void> {
  makeFolder(dirname(path), undo);
  if (lstatSync(path, { throwIfNoEntry: false })) throw Object.assign(new Error(path), { code: 'EEXIST' });
  await rename(staged, path);
  undo.push(() => rmSync(path));
}

function makeFolder(path: string, undo: (() => void)[]): void {
  if (lstatSync(path, { throwIfNoEntry: false })) return;
  makeFolder(dirname(path), undo);
  mkdirSync(path);
  undo.push(() => rmdirSync(path));
}

function takeBack(undo: (() => void)[]): void {
  for (const step of undo.reverse()) {
    try {
      step();
    } catch {
      // The first failure is the one to report, and each other step is still worth trying.
    }
  }
}
