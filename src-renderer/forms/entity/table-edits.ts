// Changes to an entity's text that touch only the cells that they are about.
import { Refusal } from '#shared/problems/refusal';
import type { Span } from '#shared/problems/source';
import { readEntityTable, type EntityTable } from '#shared/tables/entity-table';
import { textAt, textsOf, writeCell, type Row } from '#shared/tables/rows';

/** A table that has headings, with its text. */
export interface Sheet extends EntityTable {
  readonly text: string;
  readonly header: Row;
}

export type Splice = Span & { readonly text: string };

/** A line of the grid: a row of the file, or an empty one that would come after it. */
export interface Line {
  readonly row: Row;
  readonly isNew: boolean;
}

export function widthOf({ header, rows }: Sheet): number {
  return rows.reduce(
    (width, row) => Math.max(width, row.cells.length > width ? textsOf(row).length : 0),
    textsOf(header).length,
  );
}

export function textIn({ row, isNew }: Line, column: number): string {
  return isNew ? '' : textAt(row, column);
}

/** Writes each list of texts into its line, from a column on. Columns beyond the last get headings. */
export function writeCells(
  sheet: Sheet,
  from: number,
  writes: readonly (readonly [Line, readonly string[]])[],
): Splice[] {
  const { header, separator } = sheet;
  const lineBreak = /\r\n?|\n/.exec(sheet.text)?.[0] ?? '\n';
  const width = widthOf(sheet);
  const needed = writes.reduce(
    (most, [, texts]) => Math.max(most, from + texts.findLastIndex(Boolean) + 1),
    width,
  );
  const writesHeader = writes.some(([{ row, isNew }]) => row === header && !isNew);
  const headings = Array.from(
    { length: writesHeader ? 0 : needed - width },
    (_, at) => `column ${width + at + 1}`,
  );

  const splices = writes.flatMap(([{ row, isNew }, texts]): Splice[] => {
    if (!isNew) return writeRow(sheet, row, from, texts);
    if (!texts.some(Boolean)) return [];
    const cells = Array.from({ length: needed }, (_, at) => writeCell(texts[at - from] ?? '', separator));
    return [{ start: row.end, end: row.end, text: lineBreak + cells.join(separator) }];
  });
  return [...writeRow(sheet, header, width, headings), ...splices];
}

function writeRow(sheet: Sheet, row: Row, from: number, texts: readonly string[]): Splice[] {
  const { separator } = sheet;
  const after = (at: number): string => texts[at - from] ?? textAt(row, at);
  // A row of nothing but separators would be out of the grid's reach.
  if (!texts.some(Boolean) && row.cells.every((_, at) => after(at) === '')) return removeRows(sheet, [row]);
  const changed = row.cells.flatMap(({ start, end, text }, at) =>
    after(at) === text ? [] : { start, end, text: writeCell(after(at), separator) },
  );
  const length = texts.some(Boolean) ? from + texts.findLastIndex(Boolean) + 1 : 0;
  const added = Array.from(
    { length: Math.max(0, length - row.cells.length) },
    (_, at) => separator + writeCell(after(row.cells.length + at), separator),
  );
  return added.length > 0 ? [...changed, { start: row.end, end: row.end, text: added.join('') }] : changed;
}

/** Each with the line break before it, so that the file ends as it did. */
export function removeRows({ text, header }: Sheet, rows: readonly Row[]): Splice[] {
  if (rows.includes(header))
    throw new Refusal('invalid', 'A table needs its headings. Type new ones over them.');
  return rows.map(({ start, end }) => ({
    start: start - (text.startsWith('\r\n', start - 2) ? 2 : 1),
    end,
    text: '',
  }));
}

export function insertColumn({ header, rows, separator }: Sheet, at: number, heading: string): Splice[] {
  return [header, ...rows].flatMap((row) => {
    const text = row === header ? writeCell(heading, separator) : '';
    const next = row.cells[at];
    if (next) return { start: next.start, end: next.start, text: text + separator };
    return row.cells.length === at ? { start: row.end, end: row.end, text: separator + text } : [];
  });
}

export function removeColumns(sheet: Sheet, first: number, last: number): Splice[] {
  if (last - first + 1 >= widthOf(sheet)) throw new Refusal('invalid', 'A table needs at least one column.');
  return [sheet.header, ...sheet.rows].flatMap(({ cells, end }) => {
    const [before, from, after] = [cells[first - 1], cells[first], cells[last + 1]];
    if (!from) return [];
    return after
      ? { start: from.start, end: after.start, text: '' }
      : { start: before?.end ?? from.start, end, text: '' };
  });
}

/** Refuses a change after which the file would be read in another way, since its layout is only guessed. */
export function applySplices(sheet: Sheet, splices: readonly Splice[]): { text: string; table: EntityTable } {
  const ordered = splices.toSorted((one, other) => one.start - other.start);
  const parts = ordered.map(({ start, text }, at) => sheet.text.slice(ordered[at - 1]?.end, start) + text);
  const text = parts.join('') + sheet.text.slice(ordered.at(-1)?.end);

  const table = readEntityTable(text);
  const headings = table.header ? textsOf(table.header) : [];
  const isMisread =
    table.header?.line !== sheet.header.line ||
    (table.separator !== sheet.separator &&
      (headings.length > 1 || table.rows.some((row) => textsOf(row).length > 1)));
  if (isMisread)
    throw new Refusal(
      'invalid',
      'After this change, another row would be taken for the headings, or another sign for the separator. Make it in the text.',
    );
  const twice = (row: Row | undefined): string[] =>
    (row ? textsOf(row) : [])
      .map((each) => each.toLowerCase())
      .filter((each, at, all) => each && all.indexOf(each) < at);
  const clash = twice(table.header).find((heading) => !twice(sheet.header).includes(heading));
  if (clash) throw new Refusal('conflict', `There is a column "${clash}" already. Choose another name.`);
  return { text, table };
}
