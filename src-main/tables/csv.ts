// Tables as spreadsheets save and copy them.
import { CsvError, parse } from 'csv-parse/sync';
import { stringify } from 'csv-stringify/sync';
import { Refusal } from '#shared/problems/refusal';

export interface Row {
  /** Where the row starts, from 1. */
  readonly line: number;
  /** Trimmed, and without the empty ones at the end. Never empty. */
  readonly cells: readonly string[];
}

/** The rarer a character is in ordinary text, the more it says that it is there at all. */
const SEPARATORS = ['\t', ';', ',', '|'];
const DECLARED_SEPARATOR = /^"?sep=(.)"?[\t;,]*(?=[\r\n]|$)/i;
const SAMPLE_ROWS = 50;

/** What a spreadsheet would run as a formula, behind any apostrophes that keep it from doing so. */
const FORMULA = /^'*[=+\-@]/;

/** Finds the separator by itself. `isHeader` helps: the one that splits a header into its titles wins. */
export function readCsv(text: string, isHeader: (cells: readonly string[]) => boolean): Row[] {
  const declared = DECLARED_SEPARATOR.exec(text);
  if (declared?.[1]) return readRows(text.slice(declared[0].length), declared[1]);

  const trials = SEPARATORS.map((separator) => {
    const split = splitRows(text, separator, SAMPLE_ROWS).rows.filter(({ cells }) => cells.length > 1);
    return {
      separator,
      score: split.length + (split.some(({ cells }) => isHeader(cells)) ? SAMPLE_ROWS : 0),
    };
  });
  const best = trials.reduce((winner, trial) => (trial.score > winner.score ? trial : winner));
  const padding = /^[^\r\n]*?([\t;,])\1*$/m.exec(text)?.[1];
  return readRows(text, best.score > 0 ? best.separator : (padding ?? ','));
}

/** Empty rows are left out. */
export function readRows(text: string, separator: string): Row[] {
  const { rows, unclosedAt } = splitRows(text, separator);
  if (unclosedAt === undefined) return rows;
  const remedy = 'Close it, and write a quote inside a cell as "".';
  throw new Refusal('invalid', `Line ${unclosedAt} opens a quote that is never closed. ${remedy}`);
}

function splitRows(text: string, delimiter: string, to?: number): { rows: Row[]; unclosedAt?: number } {
  const rows: Row[] = [];
  let line = 1;
  try {
    parse(text.replace(/\r\n?/g, '\n'), {
      delimiter,
      to,
      record_delimiter: '\n',
      ltrim: delimiter !== '\t',
      relax_quotes: true,
      relax_column_count: true,
      on_record(record: string[], { lines }) {
        const cells = record.map(readCell);
        while (cells.at(-1) === '') cells.pop();
        if (cells.length > 0) rows.push({ line, cells });
        line = lines + 1;
        return null;
      },
    });
    return { rows };
  } catch (error) {
    if (error instanceof CsvError) return { rows, unclosedAt: line };
    throw error;
  }
}

function readCell(written: string): string {
  const cell = written.trim();
  return cell.startsWith("'") && FORMULA.test(cell) ? cell.slice(1) : cell;
}

/** The byte order mark tells Excel that this is UTF-8. */
export function writeCsv(rows: readonly (readonly string[])[]): string {
  const guarded = rows.map((cells) =>
    cells.map((cell) => (FORMULA.test(cell.trim()) ? `'${cell.trim()}` : cell)),
  );
  return stringify(guarded, { bom: true, record_delimiter: 'windows', quoted_match: /[\t\r\n;|]/ });
}
