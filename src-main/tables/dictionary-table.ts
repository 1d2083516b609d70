import { decodeText } from '#main/project/decode';
import { ENTRY_KINDS, type DictionaryRow, type DictionaryTable } from '#shared/contract/forms';
import { formatBytes, LIMITS } from '#shared/limits';
import { Refusal } from '#shared/problems/refusal';
import { readCsv, readRows, writeCsv, type Row } from './csv';

type Kind = DictionaryRow['kind'];

/** What a column holds. The title of a column of patterns says their kind as well. */
type Column = keyof DictionaryRow | 'pattern';

const TITLES: readonly (readonly [Column, RegExp])[] = [
  ['kind', /^(kind|type)$/i],
  ['text', /^(text|entry|term|words?|phrases?|words? ?(or|\/) ?phrases?)$/i],
  ['pattern', /^(patterns?|reg ?exp?s?)$/i],
  ['expressions', /^(expressions?|exps?|meaning|means)$/i],
];

/** How far down a header may stand, below titles and notes. */
const HEADER_DEPTH = 10;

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
  return { rows: toEntries(readCsv(decoded.text, isHeader)), warning: decoded.warning };
}

export function readDictionaryCells(text: string): DictionaryTable {
  return { rows: toEntries(readRows(text, '\t')) };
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

function toEntries(rows: readonly Row[]): DictionaryRow[] {
  const at = rows.slice(0, HEADER_DEPTH).findIndex(({ cells }) => isHeader(cells));
  const body = rows.slice(at + 1).filter(({ cells }) => !isHeader(cells));
  if (body.length === 0) {
    throw new Refusal(
      'invalid',
      'There are no entries here. Give each a row: its text, then its expressions.',
    );
  }
  const columns = rows[at]?.cells.map(columnCalled) ?? guessColumns(body);
  return body.flatMap((row) => readEntries(row, columns));
}

function guessColumns(rows: readonly Row[]): Column[] {
  const startsWithKind = rows.every(({ cells: [first = '', second] }) => second && kindCalled(first));
  return startsWithKind && rows.some(({ cells }) => cells.length > 2)
    ? ['kind', 'text', 'expressions']
    : ['text', 'expressions'];
}

/** A table may have one column for words and another for phrases, so a row can hold several entries. */
function readEntries({ line, cells }: Row, columns: readonly (Column | undefined)[]): DictionaryRow[] {
  const refuse = (fault: string): never => {
    throw new Refusal('invalid', `Line ${line} ${fault}`);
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
