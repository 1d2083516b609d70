// The ways in which editors, spreadsheets and shells turn one text into bytes.
import iconv from 'iconv-lite';

const LINE_ENDS = { LF: '\n', CRLF: '\r\n', CR: '\r' };

const saved =
  (encoding: string, lineEnd: keyof typeof LINE_ENDS, addBOM = false) =>
  (text: string): Buffer =>
    iconv.encode(text.replaceAll('\n', LINE_ENDS[lineEnd]), encoding, { addBOM });

/** The name, the bytes of a text, and whether the encoding has to be guessed. */
export const WAYS_OF_SAVING: [name: string, save: (text: string) => Buffer, isGuessed: boolean][] = [
  ['UTF-8 with a mark, as by Excel', saved('utf-8', 'CRLF', true), false],
  ['UTF-16, as by PowerShell', saved('utf-16le', 'CRLF', true), false],
  ['UTF-16 without a mark', saved('utf-16le', 'LF'), false],
  ['big-endian UTF-16', saved('utf-16be', 'LF', true), false],
  ['UTF-32', saved('utf-32le', 'LF', true), false],
  ['ANSI, as by Notepad', saved('windows-1252', 'CRLF'), true],
  ['Mac Roman, as by Excel', saved('macintosh', 'CR'), true],
  ['MS-DOS text, as by Excel', saved('cp850', 'CRLF'), true],
];
