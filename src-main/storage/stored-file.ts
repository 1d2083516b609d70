import { readFile } from 'node:fs/promises';
import { Low, type Adapter } from 'lowdb';
import { z } from 'zod';
import { explainDiskError } from '#main/project/disk';
import { writeAtomically } from '#main/project/write-atomically';
import { Refusal } from '#shared/problems/refusal';
import { pack, unpack } from '#shared/values/pack';

/** How one kind of local file is written. Raise `version`, and migrate in `read`, when the form changes. */
export interface StoredFormat<T> {
  readonly version: number;
  /** Throws if the stored data does not fit. */
  read(stored: unknown): T;
  /** The file's text, which must hold `"format": version`. By default the data's own fields follow that. */
  write?(data: T): string;
}

const versioned = z.object({ format: z.int().min(1) });

/** A lowdb database in one file that only the user can read, written atomically and marked with its format. */
export function storedFile<T extends object>(path: string, format: StoredFormat<T>, empty: T): Low<T> {
  return new Low(storedFileAdapter(path, format), empty);
}

export function storedFileAdapter<T extends object>(path: string, format: StoredFormat<T>): Adapter<T> {
  return {
    async read() {
      const text = await readFile(path, 'utf8').catch((error: NodeJS.ErrnoException) => {
        if (error.code === 'ENOENT' || error.code === 'ENOTDIR') return undefined;
        throw explainDiskError(error, path);
      });
      return text === undefined ? null : decode(text, path, format);
    },
    async write(data) {
      const text = format.write?.(data) ?? pack({ format: format.version, ...data });
      await writeAtomically(path, Buffer.from(text), 0o600).catch((error: unknown) => {
        throw explainDiskError(error, path);
      });
    },
  };
}

function decode<T>(text: string, path: string, format: StoredFormat<T>): T {
  try {
    const stored = unpack(text);
    if (versioned.parse(stored).format <= format.version) return format.read(stored);
  } catch {
    throw new Refusal('invalid', `${path} is damaged and was left as it is. Restore it, or delete it.`);
  }
  throw new Refusal(
    'invalid',
    `${path} was written by a newer Botbench and was left as it is. Update Botbench.`,
  );
}
