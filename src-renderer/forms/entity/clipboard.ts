// Ranges of cells as spreadsheets put them on the clipboard.
import { splitRows, writeCell } from '#shared/tables/rows';

export function rangeAsText(rows: readonly (readonly string[])[]): string {
  return rows.map((cells) => cells.map((cell) => writeCell(cell, '\t')).join('\t')).join('\n');
}

/** Empty rows count, or what is below them would land in the wrong row. */
export function rangeIn(copied: string): string[][] {
  const text = copied.replace(/\r\n?/g, '\n').replace(/\n$/, '');
  const lines = text.split('\n');
  const plain = (from: number, to?: number): string[][] =>
    lines.slice(from, to).map((line) => line.split('\t').map((cell) => cell.trim()));
  const { rows, fault } = splitRows(text, '\t');
  if (fault) return plain(0);
  let next = 0;
  const range = rows.flatMap(({ line, start, end, cells }) => {
    const empty = plain(next, line - 1);
    next = line - 1 + text.slice(start, end).split('\n').length;
    return [...empty, cells.map((cell) => cell.text)];
  });
  return [...range, ...plain(next)];
}
