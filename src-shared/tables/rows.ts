// Separated values, split so that each cell knows where it is written. CSV libraries do not tell that.
import type { Span } from '#shared/problems/source';

/** Its span covers all that stands between two separators, quotes and padding included. */
export interface Cell extends Span {
  /** Trimmed and unquoted, with `\n` for every line break. */
  readonly text: string;
  /** Where it starts in the file, both from 1. */
  readonly line: number;
  readonly column: number;
}

/** Its span leaves the line break out. */
export interface Row extends Span {
  readonly line: number;
  /** All that are written, empty ones too. At least one has text. */
  readonly cells: readonly Cell[];
}

export interface Fault {
  readonly line: number;
  readonly column: number;
  /** Names the line, the cause and the remedy. */
  readonly message: string;
}

export interface Split {
  /** Empty rows are left out. With a fault, those above it. */
  readonly rows: readonly Row[];
  readonly fault?: Fault;
}

/** What a spreadsheet would run as a formula, behind any apostrophes that keep it from doing so. */
export const FORMULA = /^'*[=+\-@]/;

const LINE_BREAK = /\r\n?|\n/;

export function splitRows(text: string, separator: string, from = 0, mostRows = Infinity): Split {
  const rows: Row[] = [];
  let [at, line, lineStart] = [from, 1, 0];
  let cells: Cell[] = [];
  while (at <= text.length && rows.length < mostRows) {
    const column = at - lineStart + 1;
    const scanned = scanCell(text, at, separator);
    if (!scanned) {
      const message = `Line ${line} opens a quote that is never closed. Close it, and write a quote inside a cell as "".`;
      return { rows, fault: { line, column, message } };
    }
    const { content, end } = scanned;
    cells.push({ text: cleanCell(content), start: at, end, line, column });
    if (text[end] !== separator) {
      const [first] = cells;
      if (first && cells.some((cell) => cell.text))
        rows.push({ line: first.line, start: first.start, end, cells });
      cells = [];
    }
    const next = end + (text.startsWith('\r\n', end) ? 2 : 1);
    const written = text.slice(at, next);
    const lastBreak = Math.max(written.lastIndexOf('\n'), written.lastIndexOf('\r'));
    if (lastBreak >= 0) [line, lineStart] = [line + written.split(LINE_BREAK).length - 1, at + lastBreak + 1];
    at = next;
  }
  return { rows };
}

/** The texts of a row, without the empty ones at its end. */
export function textsOf({ cells }: Row): string[] {
  const texts = cells.map(({ text }) => text);
  while (texts.at(-1) === '') texts.pop();
  return texts;
}

/** A row may end before a column does. */
export function textAt(row: Row | undefined, at: number): string {
  return row?.cells[at]?.text ?? '';
}

/** What to put in place of a cell's span, so that it is read as this text. */
export function writeCell(text: string, separator: string): string {
  const guarded = FORMULA.test(text) && !/^[+-]?[\d.,]+$/.test(text) ? `'${text}` : text;
  const needsQuotes = guarded.includes(separator) || /["\r\n]/.test(guarded);
  return needsQuotes ? `"${guarded.replaceAll('"', '""')}"` : guarded;
}

/** As a spreadsheet heads its columns: A for 0, AA for 26. */
export function columnLetters(index: number): string {
  const last = String.fromCharCode(65 + (index % 26));
  return index < 26 ? last : columnLetters(Math.floor(index / 26) - 1) + last;
}

/** Undefined if it opens a quote that nothing closes. */
function scanCell(
  text: string,
  start: number,
  separator: string,
): { content: string; end: number } | undefined {
  const endsCell = (at: number): boolean =>
    at >= text.length || text[at] === separator || text[at] === '\n' || text[at] === '\r';
  const skipPadding = (from: number): number => {
    let at = from;
    while (!endsCell(at) && /\s/.test(text.charAt(at))) at++;
    return at;
  };

  const opening = skipPadding(start);
  if (text[opening] === '"') {
    let closing = text.indexOf('"', opening + 1);
    while (closing >= 0 && text[closing + 1] === '"') closing = text.indexOf('"', closing + 2);
    if (closing < 0) return undefined;
    const [quoted, end] = [text.slice(opening + 1, closing), skipPadding(closing + 1)];
    if (endsCell(end)) return { content: quoted.replaceAll('""', '"'), end };
    // Text after the quotes makes them part of it, unless the second belongs to a later row.
    if (/[\r\n]/.test(quoted)) return undefined;
  }
  let end = opening;
  while (!endsCell(end)) end++;
  return { content: text.slice(opening, end), end };
}

function cleanCell(content: string): string {
  const text = content.replace(/\r\n?/g, '\n').trim();
  return text.startsWith("'") && FORMULA.test(text) ? text.slice(1) : text;
}
