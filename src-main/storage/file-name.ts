import { createHash } from 'node:crypto';

/** A name that is safe on every file system, for a file about any text. */
export function fileNameFor(text: string): string {
  return createHash('sha256').update(text).digest('hex').slice(0, 24);
}
