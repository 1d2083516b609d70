// Reads and writes single files of a project. `root` is its real folder, and every failure is a Refusal.
import { createHash } from 'node:crypto';
import { constants, readFileSync, statSync } from 'node:fs';
import { access, mkdir, open, rm, rmdir, unlink } from 'node:fs/promises';
import { basename, dirname, join, posix } from 'node:path';
import { formatBytes, LIMITS } from '#shared/limits';
import { Refusal } from '#shared/problems/refusal';
import { explainDiskError, isAbsence } from './disk';
import { resolveInside } from './paths';
import { writeAtomically } from './write-atomically';

export function revisionOf(bytes: Uint8Array): string {
  return createHash('sha256').update(bytes).digest('hex').slice(0, 32);
}

/** Undefined if the file is not there. */
export function readBytes(root: string, file: string): Buffer | undefined {
  try {
    const path = resolveInside(root, file);
    const stats = statSync(path);
    // Opening a pipe or a device could wait for ever.
    if (!stats.isFile()) throw new Refusal('invalid', `${file} is not a plain file. Replace it with one.`);
    requireSize(file, stats.size);
    return readFileSync(path);
  } catch (error) {
    if (isAbsence(error)) return undefined;
    throw explainDiskError(error, file);
  }
}

/** Creates or replaces a file in one step, keeping its mode and owner. */
export async function replaceFile(root: string, file: string, bytes: Uint8Array): Promise<void> {
  try {
    requireSize(file, bytes.length);
    const path = resolveInside(root, file);
    // A rename asks only the folder, and would replace a file that its owner has made read-only.
    await access(path, constants.W_OK).catch((error: unknown) => {
      if (!isAbsence(error)) throw error;
    });
    await writeAtomically(path, bytes);
  } catch (error) {
    throw explainDiskError(error, file);
  }
}

/** Creates all of the files or none, and never overwrites one. */
export async function createFiles(root: string, files: ReadonlyMap<string, string>): Promise<void> {
  const undo: (() => Promise<void>)[] = [];

  async function makeFolder(path: string): Promise<void> {
    if (statSync(path, { throwIfNoEntry: false })) return;
    await makeFolder(dirname(path));
    await mkdir(path);
    undo.push(() => rmdir(path));
  }

  for (const [file, text] of files) {
    try {
      requireSize(file, Buffer.byteLength(text));
      const path = resolveInside(root, file);
      await makeFolder(dirname(path));
      const handle = await open(path, 'wx');
      undo.push(() => rm(path));
      await handle.writeFile(text).finally(() => handle.close());
    } catch (error) {
      // The first failure is the one to report, and each other step is still worth trying.
      for (const step of undo.reverse()) await step().catch(() => undefined);
      throw explainDiskError(error, file);
    }
  }
}

/** Of a link, removes the link and not what it points to. */
export async function removeFile(root: string, file: string): Promise<void> {
  try {
    await unlink(join(resolveInside(root, posix.dirname(file)), basename(file)));
  } catch (error) {
    throw explainDiskError(error, file);
  }
}

function requireSize(file: string, bytes: number): void {
  if (bytes <= LIMITS.fileBytes) return;
  const limit = formatBytes(LIMITS.fileBytes);
  throw new Refusal('too-large', `${file} is larger than ${limit}, the limit for one file. Split it up.`);
}
