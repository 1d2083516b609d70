// What the grid shows of a table, what is selected, and all that can be done to it.
import { useMemo, useState } from 'react';
import { messageOf } from '#shared/problems/refusal';
import type { Row } from '#shared/tables/rows';
import { textsOf } from '#shared/tables/rows';
import { notify } from '../../ui/toasts';
import { rangeAsText, rangeIn } from './clipboard';
import { only, rangeOf, within, type Position, type Range, type Selection } from './selection';
import {
  insertColumn,
  removeColumns,
  removeRows,
  textIn,
  widthOf,
  writeCells,
  type Line,
  type Sheet,
  type Splice,
} from './table-edits';

export interface Grid {
  readonly sheet: Sheet;
  /** The headings first, and an empty line last. */
  readonly lines: readonly Line[];
  readonly width: number;
  readonly selection: Selection;
  readonly range: Range;
  readonly select: (selection: Selection) => void;
  readonly filter: string;
  readonly setFilter: (filter: string) => void;
  /** Selects the cell at a line and column of the text. */
  readonly reveal: (line: number, column: number) => void;
  /** Gives whether it was written. */
  readonly write: (at: Position, range: readonly (readonly string[])[]) => boolean;
  readonly copy: () => string;
  readonly paste: (text: string) => void;
  readonly clear: () => void;
  readonly addRow: () => void;
  readonly removeRows: () => void;
  readonly addColumn: (heading: string) => void;
  readonly removeColumns: () => void;
}

export function useGrid(sheet: Sheet, change: (splices: readonly Splice[]) => void): Grid {
  const [wanted, select] = useState(only({ line: 1, column: 0 }));
  const [filter, setOwnFilter] = useState('');
  /** The file cannot hold an empty row, so a new one is only a place in this version of it. */
  const [gap, setGap] = useState<Row>();
  /** The position of the row last written to, which stays in view even if it no longer passes the filter. */
  const [touched, setTouched] = useState<number>();
  const lines = useMemo(() => linesOf(sheet, filter, gap, touched), [sheet, filter, gap, touched]);
  const width = useMemo(() => widthOf(sheet), [sheet]);
  const selection = within(wanted, { line: lines.length - 1, column: width - 1 });
  const range = rangeOf(selection);
  const { top, bottom, left, right } = range;

  function attemptChange(splicesOf: () => readonly Splice[]): boolean {
    try {
      change(splicesOf());
      return true;
    } catch (error) {
      notify('error', messageOf(error));
      return false;
    }
  }

  function write({ line, column }: Position, texts: readonly (readonly string[])[]): boolean {
    const writes = texts.flatMap((cells, at) => {
      const target = lines[line + at] ?? lines.at(-1);
      return target ? [[target, cells.map((cell) => cell.trim())] as const] : [];
    });
    const first = lines[line];
    if (first && filter) setTouched(sheet.rows.indexOf(first.row) + Number(first.isNew));
    return attemptChange(() => writeCells(sheet, column, writes));
  }

  const selected = <Cell>(cellAt: (line: Line, column: number) => Cell): Cell[][] =>
    lines
      .slice(top, bottom + 1)
      .map((line) => Array.from({ length: right - left + 1 }, (_, at) => cellAt(line, left + at)));

  function setFilter(text: string): void {
    setOwnFilter(text);
    setTouched(undefined);
    setGap(undefined);
    select(only({ line: 1, column: selection.cursor.column }));
  }

  return {
    sheet,
    lines,
    width,
    selection,
    range,
    select,
    filter,
    setFilter,
    write,
    reveal(line, column) {
      const at = sheet.rows.findLastIndex((row) => row.line <= line);
      const { cells } = sheet.rows[at] ?? sheet.header;
      setFilter('');
      const cell = cells.findLastIndex(
        (each) => each.line < line || (each.line === line && each.column <= column),
      );
      select(only({ line: at + 1, column: cell }));
    },
    copy: () => rangeAsText(selected(textIn)),
    paste(text) {
      const copied = rangeIn(text);
      const [[single, ...others] = [], ...below] = copied;
      // One cell fills the whole selection.
      const texts = others.length + below.length === 0 ? selected(() => single ?? '') : copied;
      const reach = { line: top + texts.length - 1, column: left + (texts[0]?.length ?? 1) - 1 };
      if (write({ line: top, column: left }, texts)) select({ cursor: { line: top, column: left }, reach });
    },
    clear: () =>
      void write(
        { line: top, column: left },
        selected(() => ''),
      ),
    addRow() {
      const { row, isNew } = lines[bottom] ?? {};
      if (isNew || !row) return select(only({ line: bottom, column: 0 }));
      setGap(row);
      const line = linesOf(sheet, filter, row, touched).findIndex((each) => each.isNew);
      select(only({ line, column: 0 }));
    },
    removeRows() {
      const rows = lines.slice(Math.max(top, 1), bottom + 1).flatMap(({ row, isNew }) => (isNew ? [] : row));
      setGap(undefined);
      setTouched(undefined);
      if (attemptChange(() => removeRows(sheet, rows))) select(only({ line: top, column: left }));
    },
    addColumn(heading) {
      change(insertColumn(sheet, right + 1, heading));
      select(only({ line: selection.cursor.line, column: right + 1 }));
    },
    removeColumns() {
      if (attemptChange(() => removeColumns(sheet, left, right))) select(only({ line: top, column: left }));
    },
  };
}

function linesOf({ header, rows }: Sheet, filter: string, gap?: Row, touched?: number): Line[] {
  const words = filter.toLowerCase().split(/\s+/).filter(Boolean);
  const passes = (row: Row, at: number): boolean => {
    const text = textsOf(row).join('\n').toLowerCase();
    return at === touched || words.every((word) => text.includes(word));
  };
  const last = rows.at(-1) ?? header;
  const lines = [header, ...(words.length > 0 ? rows.filter(passes) : rows)].map((row) => ({
    row,
    isNew: false,
  }));
  const before = gap && gap !== last ? lines.findIndex(({ row }) => row === gap) : -1;
  if (gap && before >= 0) lines.splice(before + 1, 0, { row: gap, isNew: true });
  return [...lines, { row: last, isNew: true }];
}
