import { createHash } from 'node:crypto';
import { isRecord } from '#shared/documents/fields';
import { KINDS, type Kind } from '#shared/documents/kinds';
import { readJson, readValue } from '#shared/values/read-json';
import { writeJson } from '#shared/values/write-json';
import { toServerForm } from '../server-form';

/**
 * What a document means, whatever its layout, comments, aliases and spelt-out defaults. A server gives back all
 * of those differently. Undefined if the text does not fit its schema.
 */
export function meaningOf(kind: Kind, text: string): unknown {
  const { value } = readValue(text, { lenient: true });
  return value === undefined
    ? undefined
    : KINDS[kind].schema.safeParse(readJson(writeJson(toServerForm(kind, value))).value).data;
}

/** Equal for texts of equal meaning. */
export function fingerprintOf(kind: Kind, text: string): string {
  const meaning = meaningOf(kind, text);
  return createHash('sha256')
    .update(meaning === undefined ? text : sortedJson(meaning))
    .digest('hex')
    .slice(0, 32);
}

export function sortedJson(data: unknown): string {
  if (Array.isArray(data)) return `[${data.map(sortedJson).join()}]`;
  if (!isRecord(data)) return writeJson(data);
  const keys = Object.keys(data).filter((key) => data[key] !== undefined);
  return `{${keys
    .sort()
    .map((key) => `${JSON.stringify(key)}:${sortedJson(data[key])}`)
    .join()}}`;
}
