import { decodeText } from '#main/project/decode';
import { ENTRY_KINDS, type DictionaryRow, type DictionaryTable } from '#shared/contract/forms';
import { formatBytes, LIMITS } from '#shared/limits';
import { Refusal } from '#shared/problems/refusal';
import { splitRows, textsOf, type Row } from '#shared/tables/rows';
import { findHeader, readSheet, type Sheet } from '#shared/tables/sheet';
import { whole, writeCsv } from './csv';

type Kind = DictionaryRow['kind'];

/** What a column holds. The title of a column of patterns says their kind as well. */
type Column = keyof DictionaryRow | 'pattern';

const TITLES: readonly (readonly [Column, RegExp])[] = [
  ['kind', /^(kind|type)$/i],
  ['text', /^(text|entry|term|words?|phrases?|words? ?(or|\/) ?phrases?)$/i],
  ['pattern', /^(patterns?|reg ?exp?s?)$/i],
  ['expressions', /^(expressions?|exps?|meaning|means)$/i],
];

export function readDictionaryCsv(bytes: Uint8Array): DictionaryTable {
  if (bytes.length > LIMITS.fileBytes) {
    const limit = formatBytes(LIMITS.fileBytes);
    throw new Refusal('too-large', `This file is larger than ${limit}, which is the limit. Split it.`);
  }
  if (Buffer.from(bytes.subarray(0, 4)).toString('latin1') === 'PK\x03\x04') {
    throw new Refusal(
      'invalid',
      'This is a workbook, not CSV. Save it as CSV, or copy its cells and paste them.',
    );
  }
  const decoded = decodeText(bytes);
  if ('error' in decoded) throw new Refusal('invalid', decoded.error);
  return { rows: toEntries(whole(readSheet(decoded.text, isHeader))), warning: decoded.warning };
}

export function readDictionaryCells(text: string): DictionaryTable {
  return { rows: toEntries(findHeader(whole(splitRows(text, '\t')).rows, isHeader)) };
}

export function writeDictionaryCsv(rows: readonly DictionaryRow[]): string {
  const cells = rows.map(({ kind, text, expressions }) => [kind, text, expressions]);
  return writeCsv([['kind', 'text', 'expressions'], ...cells]);
}

function columnCalled(title: string): Column | undefined {
  return TITLES.find(([, pattern]) => pattern.test(title))?.[0];
}

function kindCalled(name: string): Kind | undefined {
  return columnCalled(name) === 'pattern'
    ? 'pattern'
    : ENTRY_KINDS.find((kind) => kind === name.toLowerCase());
}

/** Two titles are needed, since "word" alone may well be a word. */
function isHeader(cells: readonly string[]): boolean {
  const columns = cells.map(columnCalled);
  const hasText = columns.includes('text') || columns.includes('pattern');
  return [hasText, columns.includes('kind'), columns.includes('expressions')].filter(Boolean).length > 1;
}

function toEntries({ header, rows }: Pick<Sheet, 'header' | 'rows'>): DictionaryRow[] {
  const body = rows.filter((row) => !isHeader(textsOf(row)));
  if (body.length === 0) {
    throw new Refusal(
      'invalid',
      'There are no entries here. Give each a row: its text, then its expressions.',
    );
  }
  const columns = header ? textsOf(header).map(columnCalled) : guessColumns(body.map(textsOf));
  return body.flatMap((row) => readEntries(row, columns));
}

function guessColumns(rows: readonly (readonly string[])[]): Column[] {
  const startsWithKind = rows.every(([first = '', second]) => second && kindCalled(first));
  return startsWithKind && rows.some((cells) => cells.length > 2)
    ? ['kind', 'text', 'expressions']
    : ['text', 'expressions'];
}

/** A table may have one column for words and another for phrases, so a row can hold several entries. */
function readEntries(row: Row, columns: readonly (Column | undefined)[]): DictionaryRow[] {
  const cells = textsOf(row);
  const refuse = (fault: string): never => {
    throw new Refusal('invalid', `Line ${row.line} ${fault}`);
  };
  if (cells.length > columns.length) {
    const remedy = 'Put a cell that holds the separator in quotes, or name the columns text and expressions.';
    refuse(`has ${cells.length} cells, where ${columns.length} are expected. ${remedy}`);
  }
  const cell = (column: Column): string => cells[columns.indexOf(column)] ?? '';
  const stated = cell('kind')
    ? (kindCalled(cell('kind')) ?? refuse(`has the kind "${cell('kind')}". Write word, phrase or pattern.`))
    : undefined;
  const expressions = cell('expressions');

  const entries = cells.flatMap((written, at): DictionaryRow[] => {
    const kind = columns[at] === 'pattern' ? 'pattern' : stated;
    if (written === '' || (columns[at] !== 'text' && columns[at] !== 'pattern')) return [];
    const text = kind === 'pattern' ? written : written.replace(/\s+/g, ' ');
    return [{ kind: kind ?? (text.includes(' ') ? 'phrase' : 'word'), text, expressions }];
  });
  if (entries.length === 0 && expressions)
    refuse('has expressions but no text. Add the text, or remove the row.');
  return entries;
}
