// Tables as spreadsheets save them: which character separates the cells, and which row is the header.
import { splitRows, textsOf, type Fault, type Row } from './rows';

export interface Sheet {
  readonly separator: string;
  /** What stands above the header. */
  readonly titles: readonly Row[];
  readonly header?: Row;
  /** What stands below the header, or everything if there is none. */
  readonly rows: readonly Row[];
  /** Why the rest of the text could not be read. */
  readonly fault?: Fault;
}

/** Whether a row has the titles that a kind of table is known by. */
export type HeaderTest = (texts: readonly string[]) => boolean;

/** The rarer a character is in ordinary text, the more it says that it is there at all. */
const SEPARATORS = ['\t', ';', ',', '|'];
const DECLARED_SEPARATOR = /^"?sep=(.)"?[\t;,]*(?=[\r\n]|$)/i;
/** What stands around a table that was copied from a chat or a README. */
const FENCE = /^```\w*$/;
const SAMPLE_ROWS = 50;

/** How far down a header may stand, below titles and notes. */
const HEADER_DEPTH = 10;

/** With `isHeader`, the header is the first row that passes, if any. Without, it is told by its shape. */
export function readSheet(text: string, isHeader?: HeaderTest): Sheet {
  const [declaration = '', declared] = DECLARED_SEPARATOR.exec(text) ?? [];
  const separator = declared ?? findSeparator(text, isHeader);
  const split = splitRows(text, separator, declaration.length);
  const rows = split.rows.filter((row) => !FENCE.test(textsOf(row).join()));
  return { separator, ...findHeader(rows, isHeader), fault: split.fault };
}

export function findHeader(
  rows: readonly Row[],
  isHeader?: HeaderTest,
): Pick<Sheet, 'titles' | 'header' | 'rows'> {
  const at = isHeader
    ? rows.slice(0, HEADER_DEPTH).findIndex((row) => isHeader(textsOf(row)))
    : findHeaderByShape(rows);
  return { titles: rows.slice(0, Math.max(at, 0)), header: rows[at], rows: rows.slice(at + 1) };
}

function filledIn({ cells }: Row): number {
  return cells.filter(({ text }) => text).length;
}

/** A title fills a cell or two, where a header fills most columns. */
function findHeaderByShape(rows: readonly Row[]): number {
  const filled = rows.slice(0, HEADER_DEPTH).map(filledIn);
  const widest = Math.max(...filled);
  // In a single column, only its mark tells a note from the header.
  const belowNotes = widest === 1 ? rows.findIndex((row) => !textsOf(row).join('').startsWith('# ')) : -1;
  return Math.max(
    belowNotes,
    filled.findIndex((amount) => amount > widest / 2),
  );
}

function findSeparator(text: string, isHeader?: HeaderTest): string {
  const trials = SEPARATORS.map((separator) => {
    const { rows } = splitRows(text, separator, 0, SAMPLE_ROWS);
    return { separator, score: scoreRows(rows, isHeader) };
  });
  const best = trials.reduce((winner, trial) => (trial.score > winner.score ? trial : winner));
  if (best.score > 0) return best.separator;
  // A single column: a separator that only pads the rows, or else one that cuts no cell in two.
  const padding = /([\t;,])$/.exec(/[^\r\n]+/.exec(text)?.[0] ?? '')?.[1];
  return padding ?? [',', ...SEPARATORS].find((separator) => !text.includes(separator)) ?? ',';
}

/** The right separator makes many rows equally long, and leaves no half of a pair of quotes in a cell. */
function scoreRows(rows: readonly Row[], isHeader?: HeaderTest): number {
  const split = rows.filter((row) => textsOf(row).length > 1);
  if (split.some((row) => isHeader?.(textsOf(row)))) return 3 * SAMPLE_ROWS + split.length;
  // Commas in a few cells of a list do not make it a table.
  if (split[0] !== rows[0] && split.length * 2 <= rows.length) return 0;
  const lengths = split.map(({ cells }) => cells.length);
  const alike = Math.max(0, ...lengths.map((length) => lengths.filter((other) => other === length).length));
  const torn = split.filter(({ cells }) => cells.some(({ text }) => text.split('"').length % 2 === 0));
  return split.length + alike - torn.length;
}
