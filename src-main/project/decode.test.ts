import fc from 'fast-check';
import iconv from 'iconv-lite';
import { expect, it } from 'vitest';
import { decodeText, encodeText, type DecodedText } from './decode';

const documentOf = (text: string) =>
  `{\r\n  "outputSet": [{ "type": "text", "text": ${JSON.stringify(text)} }]\r\n}`;

it.each([
  ['utf-8', false],
  ['utf-8', true],
  ['utf-16le', false],
  ['utf-16le', true],
  ['utf-16be', false],
  ['utf-16be', true],
  ['utf-32le', true],
])('reads %s (marked: %s) and writes the same bytes back', (encoding, hasByteOrderMark) => {
  fc.assert(
    fc.property(fc.string({ unit: 'grapheme' }), (words) => {
      const text = documentOf(words);
      const bytes = iconv.encode(text, encoding, { addBOM: hasByteOrderMark });
      expect(decodeText(bytes)).toEqual({ text, encoding, hasByteOrderMark });
      expect(encodeText(text, { encoding, hasByteOrderMark })).toEqual(bytes);
    }),
  );
});

it.each([
  ['windows-1252', 'Grüße, das macht 5 € – „danke“'],
  ['windows-1252', 'café'],
  ['windows-1252', 'It’s “fine” — Škoda®, 20 °C, 5 m², ½ price, ¿qué?'],
  ['macintosh', 'Grüße aus dem Café'],
  ['iso-8859-15', 'Grüße, das macht 5 €'],
  ['cp850', 'Grüße aus dem Café'],
  ['windows-1250', 'Dziękuję, było miło'],
  ['windows-1251', 'Здравствуйте! Какая сегодня погода в вашем городе?'],
  ['shift_jis', 'こんにちは、今日の天気はどうですか。ありがとうございます。'],
])('guesses %s, and says so', (encoding, words) => {
  const text = documentOf(words);
  expect(decodeText(iconv.encode(text, encoding))).toMatchObject({
    text,
    warning: expect.stringContaining(encoding),
  });
});

it('reads the euro sign of Mac Roman', () => {
  expect(decodeText(Buffer.from('caf\x8e 4 \xdb', 'latin1'))).toMatchObject({ text: 'café 4 €' });
});

it('names the line of a damaged character in UTF-8, rather than misread the rest', () => {
  const bytes = Buffer.concat([Buffer.from('"Grüße"\n"caf'), Buffer.from([0xe9, 0x22])]);
  expect(decodeText(bytes)).toEqual({ error: expect.stringContaining('Line 2') });
});

it('moves to UTF-8 when a code page cannot hold the new text', () => {
  const format = decodeText(Buffer.from('café', 'latin1')) as DecodedText;
  expect(encodeText('thé', format)).toEqual(Buffer.from('thé', 'latin1'));
  expect(encodeText('thé ☕', format)).toEqual(Buffer.from('thé ☕'));
});

it('for any bytes, gives an error, a warning, or a text that is exactly those bytes', () => {
  fc.assert(
    fc.property(fc.uint8Array(), (bytes) => {
      const decoded = decodeText(bytes);
      if ('error' in decoded || decoded.warning) return;
      expect(encodeText(decoded.text, decoded)).toEqual(Buffer.from(bytes));
    }),
  );
});
