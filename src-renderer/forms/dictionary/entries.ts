import { ENTRY_KINDS, type DictionaryRow } from '#shared/contract/forms';
import type { Edit } from '#shared/json-text/edit';
import type { Source } from '#shared/problems/source';
import { listAt, textAt, type Written } from '../kit/values';

export type EntryKind = DictionaryRow['kind'];

/** Where a dictionary keeps each kind of entry. */
export const LISTS = {
  word: { list: 'words', field: 'word', title: 'Word' },
  phrase: { list: 'phrases', field: 'phrase', title: 'Phrase' },
  pattern: { list: 'regExs', field: 'regEx', title: 'Pattern' },
} as const satisfies Record<EntryKind, unknown>;

export interface Entry extends DictionaryRow {
  /** In the list of its kind. */
  readonly position: number;
}

export type Place = Pick<Entry, 'kind' | 'position'>;

export function entriesOf(dictionary: Written): Entry[] {
  return ENTRY_KINDS.flatMap((kind) =>
    listAt(dictionary, LISTS[kind].list).map((item, position) => ({
      kind,
      position,
      text: textAt(item, LISTS[kind].field),
      expressions: textAt(item, 'expressions'),
    })),
  );
}

export function isAt(entry: Place, place: Place | undefined): boolean {
  return entry.position === place?.position && entry.kind === place.kind;
}

export function sourceOf(file: string, { kind, position }: Place): Source {
  return { file, path: [LISTS[kind].list, position] };
}

function toJson({ kind, text, expressions }: DictionaryRow): object {
  return { [LISTS[kind].field]: text, ...(expressions && { expressions }) };
}

/** The entry that is being edited stays, even once it no longer matches. */
export function search(
  entries: readonly Entry[],
  query: string,
  edited: Place | undefined,
): readonly Entry[] {
  const wanted = query.trim().toLowerCase();
  if (wanted === '') return entries;
  return entries.filter(
    (entry) =>
      isAt(entry, edited) ||
      [entry.text, entry.expressions].some((text) => text.toLowerCase().includes(wanted)),
  );
}

export interface Merge {
  readonly edits: readonly Edit[];
  readonly added: number;
  readonly changed: number;
}

/** Rows that are new are appended. One that the dictionary has gives it its expressions, if it brings any. */
export function mergeRows(file: string, entries: readonly Entry[], rows: readonly DictionaryRow[]): Merge {
  const known = new Map(entries.map((entry) => [identityOf(entry), entry]));
  const lengths = { word: 0, phrase: 0, pattern: 0 };
  for (const { kind, position } of entries) lengths[kind] = position + 1;

  const edits: Edit[] = [];
  for (const [identity, row] of new Map(rows.map((row) => [identityOf(row), row]))) {
    const entry = known.get(identity);
    if (!entry) {
      const source = sourceOf(file, { kind: row.kind, position: lengths[row.kind]++ });
      edits.push({ kind: 'insert', source, value: toJson(row) });
    } else if (row.expressions && row.expressions !== entry.expressions) {
      const source = { file, path: [...sourceOf(file, entry).path, 'expressions'] };
      edits.push({ kind: 'set', source, value: row.expressions });
    }
  }
  const added = edits.filter(({ kind }) => kind === 'insert').length;
  return { edits, added, changed: edits.length - added };
}

/** To the parser, two words that differ only in case are one. */
function identityOf({ kind, text }: DictionaryRow): string {
  return `${kind} ${kind === 'word' ? text.toLowerCase() : text}`;
}
