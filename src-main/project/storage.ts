// Reads and writes single files of a project. `root` is its real folder, and every failure is a Refusal.
import { createHash } from 'node:crypto';
import { constants, readFileSync, statSync } from 'node:fs';
import { access, unlink } from 'node:fs/promises';
import { basename, join, posix } from 'node:path';
import { formatBytes, LIMITS } from '#shared/limits';
import { Refusal } from '#shared/problems/refusal';
import { explainDiskError, isAbsence } from './disk';
import { exclusively } from './exclusively';
import { resolveInside } from './paths';
import { writeAtomically } from './write-atomically';

export function revisionOf(bytes: Uint8Array): string {
  return createHash('sha256').update(bytes).digest('hex').slice(0, 32);
}

/** No other Botbench writes the file between what `work` reads and what it writes. */
export async function rewriting<T>(root: string, file: string, work: () => Promise<T>): Promise<T> {
  let path: string;
  try {
    path = resolveInside(root, file);
  } catch (error) {
    throw explainDiskError(error, file);
  }
  return exclusively(path, work);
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

/** Of a link, removes the link and not what it points to. */
export async function removeFile(root: string, file: string): Promise<void> {
  try {
    await unlink(join(resolveInside(root, posix.dirname(file)), basename(file)));
  } catch (error) {
    throw explainDiskError(error, file);
  }
}

export function requireSize(file: string, bytes: number): void {
  if (bytes <= LIMITS.fileBytes) return;
  const limit = formatBytes(LIMITS.fileBytes);
  throw new Refusal('too-large', `${file} is larger than ${limit}, the limit for one file. Split it up.`);
}
