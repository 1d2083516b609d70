import { z } from 'zod';
import { unpack } from '#shared/values/pack';

/** Makes of what one version stored what the next would have. Throws if the data does not fit. */
export type Migration = (stored: unknown) => unknown;

/** How one kind of local file is written. When its form changes, raise `version` and add a migration. */
export interface StoredFormat<T> {
  readonly version: number;
  /** By the version that each one reads. None is needed where the next only adds fields that have defaults. */
  readonly migrations?: Readonly<Record<number, Migration>>;
  /** People edit it: it may have comments and trailing commas, and after a slip it stays where they can mend it. */
  readonly isHandWritten?: boolean;
  /** Reads the present version. Throws if the stored data does not fit. */
  read(stored: unknown): T;
  /** The file as UTF-8, which must hold `"format": version`. By default the data's own fields follow that. */
  write?(data: T): Uint8Array;
}

const versioned = z.object({ format: z.int().min(1) });

/** Reads the text of any version up to the present one. */
export function readStored<T extends object>(text: string, format: StoredFormat<T>): T | 'newer' | 'damaged' {
  try {
    // Before `unpack`, since a newer version may have tags that this one trips over.
    if (Number(/^\s*\{\s*"format"\s*:\s*(\d+)/.exec(text)?.[1]) > format.version) return 'newer';
    let stored = unpack(text);
    const found = versioned.parse(stored).format;
    if (found > format.version) return 'newer';
    for (let version = found; version < format.version; version++)
      stored = (format.migrations?.[version] ?? ((same) => same))(stored);
    return format.read(stored);
  } catch {
    return 'damaged';
  }
}
