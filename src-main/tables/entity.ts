import { posix } from 'node:path';
import type { Entity, EntityRow } from '#shared/dialogues/entity';
import type { Problem, Severity } from '#shared/problems/problem';
import { findMergeConflict, lineAt } from '#shared/problems/slips';
import { readEntityTable, splitSynonyms, type EntityTable } from '#shared/tables/entity-table';
import { columnLetters, textAt, textsOf, type Fault, type Row } from '#shared/tables/rows';

export interface ReadEntity {
  /** Absent if one of the problems is an error. */
  readonly entity?: Entity;
  readonly problems: readonly Problem[];
}

type Remark = Fault & { readonly severity: Severity; readonly code: string };

/** A fault in how the file was saved repeats on every line. */
const MOST_PROBLEMS = 20;

/** `text` is the file's, from `decodeText`. */
export function readEntity(file: string, text: string): ReadEntity {
  const table = readEntityTable(text);
  const name = posix.parse(file).name;
  const errors = faultsOf(table, text).map((fault): Remark => ({
    ...fault,
    severity: 'error',
    code: 'entity-table',
  }));
  const { rows, warnings } = readRows(table);
  const problems = (errors.length > 0 ? errors : [...doubtsAbout(table, name), ...warnings])
    .slice(0, MOST_PROBLEMS)
    .map((remark) => ({ ...remark, file, endLine: remark.line, endColumn: remark.column }));
  if (errors.length > 0) return { problems };
  const columns = table.columns.map((at) => textAt(table.header, at));
  return { entity: { name, file, columns, rows }, problems };
}

function faultsOf({ header, rows, fault, separator }: EntityTable, text: string): Fault[] {
  const conflict = findMergeConflict(text);
  if (conflict) return [{ line: lineAt(text, conflict.offset), column: 1, message: conflict.message }];
  if (fault) return [fault];
  if (!header) {
    const message = 'This table is empty. Start it with a row of headings, such as name,synonyms,price.';
    return [{ line: 1, column: 1, message }];
  }
  const headings = header.cells.map(({ text }) => text.toLowerCase());
  const twice = header.cells
    .filter((_, at) => headings[at] && headings.indexOf(headings[at]) < at)
    .map(({ line, column, text }) => ({
      line,
      column,
      message: `Two columns are called "${text}". Rename one, or add a row of headings if line ${line} is none.`,
    }));
  const shown = separator === '\t' ? 'a tab' : `"${separator}"`;
  const unheaded = rows.flatMap(({ cells }) => {
    const at = cells.findIndex(({ text }, index) => text && !headings[index]);
    const cell = cells[at];
    if (!cell) return [];
    const { line, column, text } = cell;
    const fault = `Line ${line} has "${text.slice(0, 40)}" in column ${columnLetters(at)}, which has no heading in line ${header.line}.`;
    const remedy = `Add one, put a cell that holds ${shown} in quotes, or remove line ${header.line} if it is a title.`;
    return [{ line, column, message: `${fault} ${remedy}` }];
  });
  return [...twice, ...unheaded];
}

/** Layouts that can be read, but probably not as they were meant. */
function doubtsAbout({ header, rows: [first, second], columns }: EntityTable, entity: string): Remark[] {
  if (!header) return [];
  const { line } = header;
  const warn = (message: string): Remark[] => [
    { severity: 'warning', code: 'entity-layout', line, column: 1, message },
  ];
  const headings = columns.map((at) => textAt(header, at));
  const naming = headings.findIndex((heading) =>
    ['name', entity.toLowerCase()].includes(heading.toLowerCase()),
  );
  if (naming > 0)
    return warn(
      `Users name a row by its first column, "${headings[0]}". If they should say its "${headings[naming]}", move that column to the front.`,
    );
  if (columns.length === 1 && first && first.line > line + 1 && second?.line === first.line + 1)
    return warn(
      `"${headings[0]}" is taken as the heading. If it is a title, remove it; if not, remove the empty line below it.`,
    );
  return [];
}

function readRows({ header, rows, columns, synonymColumns }: EntityTable): {
  rows: EntityRow[];
  warnings: Remark[];
} {
  const warnings: Remark[] = [];
  const skip = ({ line }: Row, code: string, fault: string, remedy: string): [] => {
    const message = `Line ${line} ${fault}, so it is skipped. ${remedy}`;
    warnings.push({ severity: 'warning', code, line, column: 1, message });
    return [];
  };
  const headings = header && textsOf(header).join('\n');
  const firstLines = new Map<string, number>();
  const read = rows.flatMap((row): EntityRow[] => {
    // Tables that were printed or joined repeat their header.
    if (textsOf(row).join('\n') === headings) return [];
    const cells = columns.map((at) => textAt(row, at));
    const [name = ''] = cells;
    const earlier = firstLines.get(name.toLowerCase());
    if (!name)
      return skip(row, 'entity-row-unnamed', 'has an empty first cell', 'Fill it in: it names the row.');
    if (row === rows.at(-1) && isTotal(name, row, rows.slice(0, -1)))
      return skip(row, 'entity-row-total', 'adds up the rows above it', 'Remove it.');
    if (earlier)
      return skip(
        row,
        'entity-row-twice',
        `names "${name}", as line ${earlier} does`,
        'Rename or remove it.',
      );
    firstLines.set(name.toLowerCase(), row.line);
    return [
      { line: row.line, cells, synonyms: synonymColumns.flatMap((at) => splitSynonyms(textAt(row, at))) },
    ];
  });
  return { rows: read, warnings };
}

/** The name alone does not tell, as a brand may be called Total. */
function isTotal(name: string, { cells }: Row, above: readonly Row[]): boolean {
  if (!/^((grand )?total|sum|summe|gesamt(summe|ergebnis)?):?$/i.test(name)) return false;
  const amountOf = (text: string): number => Number(text.replace(',', '.'));
  const sumOf = (at: number): number => above.reduce((sum, row) => sum + amountOf(textAt(row, at)), 0);
  return cells.some(({ text }, at) => text && Math.abs(amountOf(text) - sumOf(at)) < 0.01);
}
