import { isUtf8 } from 'node:buffer';
import { statSync } from 'node:fs';
import { readFile, rename } from 'node:fs/promises';
import { basename, dirname } from 'node:path';
import { Low, type Adapter } from 'lowdb';
import { explainDiskError, isAbsence } from '#main/project/disk';
import { exclusively } from '#main/project/exclusively';
import { makeFolder } from '#main/project/local-folder';
import { writeAtomically } from '#main/project/write-atomically';
import { Refusal } from '#shared/problems/refusal';
import { pack } from '#shared/values/pack';
import { readStored, type StoredFormat } from './stored-format';

export type { StoredFormat };

/** Hears that a damaged file was set aside. The read then goes on as if there were no file. */
export type DamageListener = (notice: Refusal) => void;

export interface StoredFileAdapter<T> extends Adapter<T> {
  /** Whether the file is another than the one last read or written through this adapter. A missing one is not. */
  hasChanged(): boolean;
  /** Writes what `compose` gives while no other Botbench writes. It is handed the file's data if that has changed. */
  rewrite(compose: (changed: T | null) => T | Promise<T>): Promise<void>;
}

/** A lowdb database in one file that only the user can read, written atomically and marked with its format. */
export function storedFile<T extends object>(
  path: string,
  format: StoredFormat<T>,
  empty: T,
  onDamage?: DamageListener,
): Low<T> {
  return new Low(storedFileAdapter(path, format, onDamage), empty);
}

/** Never writes over a file that it cannot read. Without `onDamage`, the read that meets damage is refused, once. */
export function storedFileAdapter<T extends object>(
  path: string,
  format: StoredFormat<T>,
  onDamage?: DamageListener,
): StoredFileAdapter<T> {
  let seen: string | undefined;
  const explain = (error: unknown): never => {
    throw explainDiskError(error, path);
  };

  async function read(): Promise<T | null> {
    const stamp = stampOf(path);
    const bytes = await readFile(path).catch((error: unknown) => (isAbsence(error) ? null : explain(error)));
    if (!bytes) return null;
    const data = await readBytes(bytes, path, format);
    if (data === 'newer') {
      const message = `${path} was written by a newer Botbench and was left as it is. Update Botbench.`;
      throw new Refusal('invalid', message);
    }
    if (data === 'damaged') {
      const notice = await setAside(path);
      if (notice && !onDamage) throw notice;
      if (notice) onDamage?.(notice);
      return null;
    }
    seen = stamp;
    return data;
  }

  function hasChanged(): boolean {
    return (stampOf(path) ?? seen) !== seen;
  }

  async function rewrite(compose: (changed: T | null) => T | Promise<T>): Promise<void> {
    await makeFolder(dirname(path)).catch(explain);
    await exclusively(path, async () => {
      const data = await compose(hasChanged() ? await read() : null);
      const bytes = format.write?.(data) ?? Buffer.from(pack({ format: format.version, ...data }));
      await writeAtomically(path, bytes, 0o600).catch(explain);
      seen = stampOf(path);
    });
  }

  return { read, hasChanged, rewrite, write: (data) => rewrite(() => data) };
}

async function readBytes<T extends object>(
  bytes: Buffer,
  path: string,
  format: StoredFormat<T>,
): Promise<T | 'newer' | 'damaged'> {
  const data = isUtf8(bytes) ? readStored(bytes.toString(), format) : 'damaged';
  // Other encodings and comments are rare, and their libraries would slow down every start.
  return data === 'damaged' ? (await import('./edited-file')).readEdited(bytes, path, format) : data;
}

/** Every write puts a new file in the old one's place, which this tells even within one tick of the clock. */
function stampOf(path: string): string | undefined {
  try {
    const stats = statSync(path, { throwIfNoEntry: false });
    return stats && `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}`;
  } catch {
    return undefined;
  }
}

/** Gives what to tell the user, unless another reader was quicker. */
async function setAside(path: string): Promise<Refusal | undefined> {
  const aside = `${path}.damaged-${new Date().toISOString().replace(/[-:.]/g, '')}`;
  try {
    await rename(path, aside);
  } catch (error) {
    if (isAbsence(error)) return undefined;
    throw new Refusal('invalid', `${path} is damaged and was left as it is. Restore it, or delete it.`);
  }
  const message = `${path} is damaged, and was set aside as ${basename(aside)}. From now on Botbench does without it.`;
  return new Refusal('invalid', message);
}
