// The one place where bytes become text, and text becomes bytes again.
import { isUtf8 } from 'node:buffer';
import iconv from 'iconv-lite';
import { lineAt } from '#shared/problems/slips';
import { codePageCalled, decodeAs, guessCodePage } from './code-pages';

export interface TextFormat {
  /** In lower case: `utf-8`, `utf-16le`, `windows-1252`. */
  readonly encoding: string;
  readonly hasByteOrderMark: boolean;
}

export interface DecodedText extends TextFormat {
  /** Without the byte order mark, and with line ends as they were. */
  readonly text: string;
  /** Set if the encoding is a guess: what to tell the author. */
  readonly warning?: string;
}

/** UTF-32 comes first, as its little-endian mark starts like that of UTF-16. */
const MARKS = Object.entries({
  'utf-32le': [0xff, 0xfe, 0, 0],
  'utf-32be': [0, 0, 0xfe, 0xff],
  'utf-8': [0xef, 0xbb, 0xbf],
  'utf-16le': [0xff, 0xfe],
  'utf-16be': [0xfe, 0xff],
});

const SAMPLE_BYTES = 64 * 1024;
const REPLACEMENT = '\ufffd';
export const NOT_TEXT = 'This is not a text file. Replace it with one saved as UTF-8.';

/** `declared` is the encoding that the file names for itself. It takes the place of a guess, not of what the bytes prove. */
export function decodeText(bytes: Uint8Array, declared?: string): DecodedText | { error: string } {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const [marked, mark = []] = markOf(buffer) ?? [];
  const body = buffer.subarray(mark.length);
  const known =
    marked ??
    findUtf16(body) ??
    (isUtf8(body) ? 'utf-8' : (codePageCalled(declared) ?? (isDamagedUtf8(body) ? 'utf-8' : undefined)));
  const encoding = known ?? guessCodePage(body);
  const text = encoding === 'utf-8' ? body.toString() : decodeAs(encoding, body);
  if (text.includes('\0')) return { error: explainNul(text) };

  const decoded = { text, encoding, hasByteOrderMark: marked !== undefined };
  if (!known) {
    const example = /[^\s"]{0,20}[^\0-\x7f][^\s"]{0,20}/.exec(text)?.[0] ?? '';
    const warning = `This file is not UTF-8. Botbench guessed ${encoding}, and reads "${example}". Check its texts, and save it as UTF-8.`;
    return { ...decoded, warning };
  }
  if (encoding === 'utf-8' ? isUtf8(body) : !encoding.startsWith('utf') || body.length % 2 === 0)
    return decoded;
  return {
    error: `Line ${lineOf(REPLACEMENT, text)} holds bytes that are not ${encoding.toUpperCase()}, unlike the rest. Retype the damaged character, and save the file as UTF-8.`,
  };
}

/** UTF-16 or UTF-32, if that is what the first bytes of a stream are in. */
export function wideEncodingOf(start: Buffer): string | undefined {
  const encoding = markOf(start)?.[0] ?? findUtf16(start);
  return encoding === 'utf-8' ? undefined : encoding;
}

function markOf(bytes: Buffer): [encoding: string, mark: number[]] | undefined {
  return MARKS.find(([, start]) => start.every((byte, at) => bytes[at] === byte));
}

function lineOf(character: string, text: string): number {
  return lineAt(text, text.indexOf(character));
}

function explainNul(text: string): string {
  return hasOnlyStrayNuls(text.slice(0, SAMPLE_BYTES))
    ? `Line ${lineOf('\0', text)} holds an invisible NUL character. Retype that part of it.`
    : NOT_TEXT;
}

/** Binary files have other control characters too, or hardly anything else. */
function hasOnlyStrayNuls(sample: string): boolean {
  return !/[^\P{Cc}\0\s]/u.test(sample) && sample.split('\0').length * 10 < sample.length;
}

/** Writes text in a file's format, or as UTF-8 if it would not be read back the same. */
export function encodeText(text: string, format?: TextFormat): Buffer {
  if (!format) return Buffer.from(text);
  const whole = format.hasByteOrderMark ? `\ufeff${text}` : text;
  if (format.encoding === 'utf-8') return Buffer.from(whole);
  const bytes = iconv.encode(whole, format.encoding, { addBOM: false });
  const reread = decodeText(bytes);
  return 'text' in reread && reread.text === text ? bytes : Buffer.from(text);
}

/** Brackets, quotes and line ends each have a zero byte in UTF-16, and always on the same side. */
function findUtf16(bytes: Buffer): string | undefined {
  const sample = bytes.subarray(0, SAMPLE_BYTES);
  if (!sample.includes(0) || bytes.length % 2 !== 0) return undefined;
  if (isUtf8(sample) && hasOnlyStrayNuls(sample.toString())) return undefined;
  const zerosAt = (side: number): number => sample.filter((byte, at) => byte === 0 && at % 2 === side).length;
  const [even, odd] = [zerosAt(0), zerosAt(1)];
  if (Math.max(even, odd) < Math.max(sample.length / 50, 4 * Math.min(even, odd))) return undefined;
  return odd > even ? 'utf-16le' : 'utf-16be';
}

/** Reading such a file in a code page would spoil all its good characters for the sake of a few bad ones. */
function isDamagedUtf8(bytes: Buffer): boolean {
  const beyondAscii = bytes.toString().replace(/[\0-\x7f]+/g, '');
  return beyondAscii.replaceAll(REPLACEMENT, '').length * 3 >= beyondAscii.length * 2;
}
