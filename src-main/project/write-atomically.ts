import { randomBytes } from 'node:crypto';
import { statSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { dirname } from 'node:path';
import { Readable } from 'node:stream';
import { writeFile } from 'atomically';
import { makeFolder } from './local-folder';

/** Long enough for a virus scanner to let go of a file, short enough to report a real denial promptly. */
const RETRY_MS = 1000;

/** Creates or replaces a file in one step. Without a `mode`, a replaced file keeps its mode and owner. */
export async function writeAtomically(path: string, bytes: Uint8Array, mode?: number): Promise<void> {
  let temporary: string | undefined;
  await makeFolder(dirname(path));
  try {
    // Given bytes, the library writes once and misses a short write on a full disk. A stream reports it.
    await writeFile(path, Readable.from([bytes]), {
      timeout: RETRY_MS,
      mode,
      // Or SIGTERM would delete the file that a last write is filling. The next write clears what a crash leaves.
      tmpPurge: false,
      tmpCreate: temporaryBeside,
      tmpCreated: (made) => (temporary = made),
    });
  } catch (error) {
    if (temporary) await rm(temporary, { force: true }).catch(() => undefined);
    throw error;
  }
}

/** Throws if the folder has gone meanwhile, which the library would make anew right after this. */
function temporaryBeside(path: string): string {
  statSync(dirname(path));
  return `${path}.tmp-${randomBytes(8).toString('hex')}`;
}
