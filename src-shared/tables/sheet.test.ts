import { stringify } from 'csv-stringify/sync';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { columnLetters, splitRows, textsOf, writeCell } from './rows';
import { readSheet } from './sheet';

function read(text: string) {
  const { header, rows } = readSheet(text);
  return [header!, ...rows].map(textsOf);
}

it.each(
  Object.entries({
    commas: 'name,price\n"tea, green","1,20"\njam,2\n',
    'semicolons and decimal commas': 'name;price\r\ntea, green;1,20\r\njam;2',
    'tabs and old line ends': 'name\tprice\rtea, green\t1,20\rjam\t2\r',
    'a sep= line': 'sep=#\nname#price\ntea, green#1,20\njam#2',
    'a title and empty rows': 'Prices, 2024\n\nname;price\n;\ntea, green;1,20\n \njam;2\n;\n',
    'a padded title and empty columns': 'Prices;;;\nname;price;;\ntea, green;1,20;;\njam;2;;',
    'a code fence around it': '```csv\nname;price\ntea, green;1,20\njam;2\n```\n',
    padding: ' name , price \n "tea, green" , "1,20"\n\u00a0jam, 2 ',
  }),
)('reads a table with %s', (_, text) => {
  expect(read(text)).toEqual([
    ['name', 'price'],
    ['tea, green', '1,20'],
    ['jam', '2'],
  ]);
});

it('keeps a list whole that has a comma here and there', () => {
  expect(read('city\nWien\nWashington, DC\nGraz').flat()).toEqual(['city', 'Wien', 'Washington, DC', 'Graz']);
});

it('takes quotes that do not wrap a cell as text', () => {
  expect(read('a,b\n"Hi" she said,12" pizza')[1]).toEqual(['"Hi" she said', '12" pizza']);
});

it('knows the line and column of each cell, also after line breaks in one', () => {
  const { rows } = readSheet('sep=;\r\na;b;c\r\n\r\nx;"one\r\ntwo";z\r\nlast');
  const places = rows.flatMap(({ cells }) => cells.map(({ line, column }) => `${line}:${column}`));
  expect(places).toEqual(['4:1', '4:3', '5:6', '6:1']);
});

it.each(['a,b\nc,d\ne,"open\nf,g', 'a,b\nc,d\ne,"open\nf,"g"'])('says where a quote stays open', (text) => {
  expect(readSheet(text)).toMatchObject({ rows: [{ line: 2 }], fault: { line: 3, column: 3 } });
});

it('names columns as a spreadsheet does', () => {
  expect([0, 25, 26, 702].map(columnLetters)).toEqual(['A', 'Z', 'AA', 'AAA']);
});

const cellText = fc.string({ unit: fc.constantFrom(...'aé ,;|\t\n"=') }).map((text) => `x${text}`.trim());
const table = fc.array(fc.array(cellText, { minLength: 3, maxLength: 3 }), { minLength: 1 });
const separators = fc.constantFrom(',', ';', '\t');

it('reads what another program wrote', () => {
  fc.assert(
    fc.property(table, separators, fc.boolean(), (rows, delimiter, quoted) => {
      expect(splitRows(stringify(rows, { delimiter, quoted }), delimiter).rows.map(textsOf)).toEqual(rows);
    }),
  );
});

it('lets one cell be replaced through its span', () => {
  const replacement = fc.oneof(cellText, fc.constantFrom('=1+1', '-5', "'@x"));
  fc.assert(
    fc.property(table, separators, replacement, (rows, delimiter, written) => {
      const text = stringify(rows, { delimiter, record_delimiter: 'windows', quoted_match: /\n/ });
      const { start, end } = splitRows(text, delimiter).rows[0]!.cells[1]!;
      const edited = text.slice(0, start) + writeCell(written, delimiter) + text.slice(end);
      rows[0]![1] = written;
      expect(splitRows(edited, delimiter).rows.map(textsOf)).toEqual(rows);
    }),
  );
});
