import type { FileText } from '#shared/contract/project';
import { Refusal } from '#shared/problems/refusal';
import { decodeText, encodeText } from './decode';
import { readBytes, replaceFile, revisionOf } from './storage';

export function readText(root: string, file: string): FileText {
  const bytes = readBytes(root, file);
  if (!bytes) throw new Refusal('missing', `${file} does not exist. Check the name.`);
  const decoded = decodeText(bytes);
  if ('error' in decoded) throw new Refusal('invalid', `${file}: ${decoded.error}`);
  return { text: decoded.text, revision: revisionOf(bytes) };
}

/** Writes in the encoding that the file has, unless the disk holds another revision than `expected`. */
export async function writeText(
  root: string,
  file: string,
  text: string,
  expected?: string | null,
): Promise<FileText> {
  const before = readBytes(root, file);
  const found = before ? revisionOf(before) : null;
  if (expected !== undefined && expected !== found) {
    throw new Refusal('conflict', explainConflict(file, expected, found));
  }
  const format = before && decodeText(before);
  const bytes = encodeText(text, format && 'text' in format ? format : undefined);
  if (!before?.equals(bytes)) await replaceFile(root, file, bytes);
  return { text, revision: revisionOf(bytes) };
}

function explainConflict(file: string, expected: string | null, found: string | null): string {
  if (expected === null) return `${file} already exists. Choose another name.`;
  if (found === null) return `${file} was deleted after you opened it. Create it anew to keep your text.`;
  return `${file} was changed on disk after you opened it. Look at that version before you save yours.`;
}
