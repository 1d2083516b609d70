import { listOf, type Variable } from './dialogue-file';
import type { EntityRow } from './entity';
import { nameWordsOf } from './words';

export type Row = Pick<EntityRow, 'cells' | 'synonyms'>;

/** The values of an enumeration or a collection, as a table of one column. */
export function rowsOfValues({ values }: Extract<Variable, { values: unknown }>): Row[] {
  const entries = typeof values === 'string' ? values.split(',').filter((value) => value.trim()) : values;
  return entries.map((entry) =>
    typeof entry === 'string'
      ? { cells: [entry.trim()], synonyms: [] }
      : { cells: [entry.value.trim()], synonyms: listOf(entry.synonyms) },
  );
}

/** The row that each name means, by its words with spaces between. Earlier rows win, and synonyms come last. */
export function namesOf(rows: readonly Row[]): Map<string, number> {
  const names = new Map<string, number>();
  const add = (name: string, row: number): void => {
    const key = nameWordsOf(name).join(' ');
    if (key && !names.has(key)) names.set(key, row);
  };
  rows.forEach(({ cells }, row) => add(cells[0] ?? '', row));
  rows.forEach(({ synonyms }, row) => synonyms.forEach((synonym) => add(synonym, row)));
  return names;
}
