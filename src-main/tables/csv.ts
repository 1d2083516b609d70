import { stringify } from 'csv-stringify/sync';
import { Refusal } from '#shared/problems/refusal';
import { FORMULA, type Fault } from '#shared/tables/rows';

/** For those who can do nothing with half a table. */
export function whole<Table extends { readonly fault?: Fault }>(table: Table): Table {
  if (table.fault) throw new Refusal('invalid', table.fault.message);
  return table;
}

/** The byte order mark tells Excel that this is UTF-8. */
export function writeCsv(rows: readonly (readonly string[])[]): string {
  const guarded = rows.map((cells) =>
    cells.map((cell) => (FORMULA.test(cell.trim()) ? `'${cell.trim()}` : cell)),
  );
  return stringify(guarded, { bom: true, record_delimiter: 'windows', quoted_match: /[\t\r\n;|]/ });
}
