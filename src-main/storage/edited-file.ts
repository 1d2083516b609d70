import { decodeText } from '#main/project/decode';
import { isRecord } from '#shared/documents/fields';
import { readWrittenJson } from '#shared/json-text/read-written';
import { Refusal } from '#shared/problems/refusal';
import { lineAt } from '#shared/problems/slips';
import { writeJson } from '#shared/values/write-json';
import { readStored, type StoredFormat } from './stored-format';

/** Reads a stored file as an editor may have saved it. */
export function readEdited<T extends object>(
  bytes: Buffer,
  path: string,
  format: StoredFormat<T>,
): T | 'newer' | 'damaged' {
  const decoded = decodeText(bytes);
  if (!('text' in decoded)) return 'damaged';
  const { text } = decoded;
  const data = readStored(text, format);
  if (data !== 'damaged' || !format.isHandWritten || text.trim() === '') return data;
  const { value, fault } = readWrittenJson(text);
  if (fault)
    throw new Refusal(
      'invalid',
      `${path}:${lineAt(text, fault.offset)}: ${fault.message} Until then the file is not used.`,
    );
  // Whoever starts the file by hand knows of no format number.
  const tidied = readStored(writeJson(isRecord(value) ? { format: 1, ...value } : value), format);
  if (tidied !== 'damaged') return tidied;
  throw new Refusal('invalid', `${path} is damaged and was left as it is. Restore it, or delete it.`);
}
