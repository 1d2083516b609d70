// Entries on their way from and to spreadsheets.
import type { DictionaryTable } from '#shared/contract/forms';
import { nameOf } from '#shared/documents/kinds';
import { formatBytes, LIMITS } from '#shared/limits';
import { Refusal } from '#shared/problems/refusal';
import { call } from '../../connection/client';
import { download } from '../../ui/download';
import { baseName } from '../../ui/wording';
import type { Entry } from './entries';

/** A paste of several cells, rather than of a text for one field. */
export function holdsCells(text: string): boolean {
  return /[\t\n]/.test(text.trim());
}

/** The bytes travel as they are, since the workbench finds out their encoding. */
export async function readCsvFile(csv: File): Promise<DictionaryTable> {
  if (csv.size > LIMITS.fileBytes) {
    const limit = formatBytes(LIMITS.fileBytes);
    throw new Refusal('too-large', `${csv.name} is larger than ${limit}, which is the limit. Split it.`);
  }
  const url = await new Promise<string>((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(reader.result as string);
    reader.onerror = () => reject(new Refusal('failed', `${csv.name} could not be read. Choose it again.`));
    reader.readAsDataURL(csv);
  });
  return call('dictionary.readCsv', { base64: url.split(',')[1] ?? '' });
}

export async function saveCsvFile(dictionary: string, rows: readonly Entry[]): Promise<void> {
  download(`${baseName(nameOf(dictionary))}.csv`, await call('dictionary.writeCsv', { rows }), 'text/csv');
}
