import fc from 'fast-check';
import iconv from 'iconv-lite';
import { describe, expect, it } from 'vitest';
import { ENTRY_KINDS } from '#shared/contract/forms';
import { readDictionaryCells, readDictionaryCsv, writeDictionaryCsv } from './dictionary-table';

const read = (text: string) => readDictionaryCsv(Buffer.from(text)).rows;

const ROWS = [
  { kind: 'word', text: 'grüß', expressions: 'greeting(hello), polite' },
  { kind: 'phrase', text: 'good night', expressions: 'bye' },
];

describe('a dictionary from CSV', () => {
  it.each(
    Object.entries({
      'commas and quotes': 'text,expressions\ngrüß,"greeting(hello), polite"\ngood night,bye\n',
      'no header': 'grüß;greeting(hello), polite\ngood night;bye',
      'a sep= line': 'sep=|\r\ngrüß|greeting(hello), polite\r\ngood night|bye\r\n',
      'a title and empty rows':
        'Words, 2024;;\n;;\nWORD; Expressions ;\ngrüß;greeting(hello), polite;\n\ngood  night;bye;',
      'other columns in another order':
        'Note\tMeaning\tText\rx\tgreeting(hello), polite\tgrüß\r\tbye\tgood night',
      'kinds without a header': 'word, grüß, "greeting(hello), polite"\nPhrase, good night, bye',
      'a column for each kind': 'word;phrase;expressions\ngrüß;;greeting(hello), polite\n;good night;bye',
    }),
  )('is read with %s', (_, text) => expect(read(text)).toEqual(ROWS));

  it('is read from UTF-16, and from a code page with a warning', () => {
    const text = 'grüß\tgreeting(hello), polite\r\ngood night\tbye\r\n';
    expect(readDictionaryCsv(iconv.encode(text, 'utf-16le', { addBOM: true }))).toEqual({ rows: ROWS });
    const guessed = readDictionaryCsv(iconv.encode(text, 'windows-1252'));
    expect(guessed.rows).toEqual(ROWS);
    expect(guessed.warning).toContain('windows-1252');
  });

  it.each([
    ['text,expressions\n"two\nlines",a\n\n"open,b\nc,d', 'Line 5 opens a quote'],
    ['sep=,\ntext,expressions\nhi,a,b', 'Line 3 has 3 cells'],
    ['kind,text\nverb,go', 'Line 2 has the kind "verb"'],
    ['text,expressions\n,a', 'Line 2 has expressions but no text'],
    ['text,expressions\n', 'no entries'],
    ['kind,expressions\nword,a', 'Line 2 has expressions but no text'],
    ['PK\x03\x04', 'workbook'],
  ])('refuses %j', (text, message) => expect(() => read(text)).toThrow(message));
});

it('takes commas in copied cells as text', () => {
  expect(readDictionaryCells('well, yes\n12" pizza\tsize(12)\n').rows).toEqual([
    { kind: 'phrase', text: 'well, yes', expressions: '' },
    { kind: 'phrase', text: '12" pizza', expressions: 'size(12)' },
  ]);
});

describe('a dictionary as CSV', () => {
  it('holds nothing that a spreadsheet would run', () => {
    const csv = writeDictionaryCsv([{ kind: 'word', text: '=1+1', expressions: '@home' }]);
    expect(csv).toBe("\ufeffkind,text,expressions\r\nword,'=1+1,'@home\r\n");
  });

  it('is read back as it was', () => {
    const text = fc.string({ unit: fc.constantFrom(...'aé=+-@\'",;|\\'), minLength: 1 });
    const row = fc.record({
      kind: fc.constantFrom(...ENTRY_KINDS),
      text,
      expressions: fc.oneof(text, fc.constant('')),
    });
    fc.assert(
      fc.property(fc.array(row, { minLength: 1 }), (rows) => {
        expect(read(writeDictionaryCsv(rows))).toEqual(rows);
      }),
    );
  });
});
