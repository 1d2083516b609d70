import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readEntityTable } from '#shared/tables/entity-table';
import { textAt } from '#shared/tables/rows';
import { rangeAsText, rangeIn } from './clipboard';
import {
  applySplices,
  insertColumn,
  removeColumns,
  removeRows,
  writeCells,
  type Line,
  type Sheet,
  type Splice,
} from './table-edits';

const TEXT = 'Price list;;\r\n\r\nname;synonyms;price\r\n"apple"; pomme ;1,50\r\n\r\npear\r\nplum;;2';

function sheetOf(text: string): Sheet {
  const table = readEntityTable(text);
  return { ...table, header: table.header!, text };
}

const sheet = sheetOf(TEXT);
const line = (at: number, isNew = false): Line => ({ row: sheet.rows[at] ?? sheet.header, isNew });
const after = (splices: Splice[]): string => applySplices(sheet, splices).text;

test('writing cells keeps the separator, the title, empty lines, quotes and padding', () => {
  expect(after(writeCells(sheet, 0, [[line(0), ['apple', 'pomme', 'a;b']]]))).toBe(
    TEXT.replace('1,50', '"a;b"'),
  );
  expect(after(writeCells(sheet, 2, [[line(1), ['=3']]]))).toBe(TEXT.replace('pear', "pear;;'=3"));
});

test('a range that reaches beyond the table adds rows and headings', () => {
  const writes = [line(2), line(2, true), line(2, true)].map((each, at) => [each, [`${at}`, 'kg']] as const);
  expect(after(writeCells(sheet, 2, writes))).toBe(
    TEXT.replace(';price', ';price;column 4').replace('plum;;2', 'plum;;0;kg\r\n;;1;kg\r\n;;2;kg'),
  );
});

test('a row that is emptied or deleted leaves no line', () => {
  expect(after(writeCells(sheet, 0, [[line(1), ['']]]))).toBe(TEXT.replace('pear\r\n', ''));
  expect(after(removeRows(sheet, sheet.rows.slice(1)))).toBe(TEXT.replace('\r\npear\r\nplum;;2', ''));
});

test('a column comes and goes in the rows that reach it, and not in the title', () => {
  const added = sheetOf(after(insertColumn(sheet, 2, 'unit')));
  expect(added.text).toBe(
    'Price list;;\r\n\r\nname;synonyms;unit;price\r\n"apple"; pomme ;;1,50\r\n\r\npear\r\nplum;;;2',
  );
  expect(applySplices(added, removeColumns(added, 2, 2)).text).toBe(TEXT);
  expect(after(removeColumns(sheet, 2, 2))).toContain('name;synonyms\r\n"apple"; pomme \r\n');
});

test('refuses what would spoil the headings', () => {
  expect(() => after(writeCells(sheet, 2, [[line(-1), ['Name']]]))).toThrow('"name" already');
  expect(() => writeCells(sheet, 0, [[line(-1), ['', '', '']]])).toThrow('needs its headings');
  expect(() => removeColumns(sheet, 0, 2)).toThrow('at least one column');
  expect(() => after(removeColumns(sheet, 1, 2))).toThrow('taken for the headings');
});

const cell = fc.string({ unit: fc.constantFrom(...'a ,;"\t\n=\'é') }).map((text) => text.trim());

test('any text is read back as it was written', () => {
  fc.assert(
    fc.property(cell, (text) => {
      const { table } = applySplices(sheet, writeCells(sheet, 2, [[line(0), [text]]]));
      expect(table.rows.map((row) => textAt(row, 2))).toEqual([text, '', '2']);
    }),
  );
});

test('a copied range is pasted as it was, empty rows included', () => {
  const rows = fc.array(fc.tuple(cell, cell), { minLength: 1, maxLength: 5 });
  fc.assert(fc.property(rows, (range) => void expect(rangeIn(`${rangeAsText(range)}\r\n`)).toEqual(range)));
  expect(rangeIn('"3 inch\n\nb')).toEqual([['"3 inch'], [''], ['b']]);
});
