import { stripLeading, trim } from '../../java/text';
import type { Piece } from './tree';

/** Counts as `String.slice` does. */
export function cut(piece: Piece, from: number, to?: number): Piece {
  const text = piece.text.slice(from, to);
  const start = piece.start + (from < 0 ? piece.text.length + from : from);
  return { text, start, end: start + text.length };
}

export function trimmed(piece: Piece): Piece {
  const from = piece.text.length - stripLeading(piece.text, (char) => char <= ' ').length;
  return cut(piece, from, from + trim(piece.text).length);
}

export function isQuote(char: string): boolean {
  return char === "'" || char === '"';
}

/** Where the quote that opens at `at` is closed, or else the text ends. */
export function endOfQuote(text: string, at: number): number {
  const end = text.indexOf(text.charAt(at), at + 1);
  return end < 0 ? text.length : end;
}

/** Where a text has the wanted characters outside quotes and parentheses. */
export function findOutside(text: string, isWanted: (char: string) => boolean): number[] {
  const found: number[] = [];
  let depth = 0;
  for (let at = 0; at < text.length; at++) {
    const char = text.charAt(at);
    if (isQuote(char)) at = endOfQuote(text, at);
    else if (char === '(') depth++;
    else if (char === ')') depth--;
    else if (depth === 0 && isWanted(char)) found.push(at);
  }
  return found;
}

/** The parts between separators outside quotes and parentheses, without the empty ones. */
export function splitOutside(piece: Piece, isSeparator: (char: string) => boolean): Piece[] {
  const ends = [...findOutside(piece.text, isSeparator), piece.text.length];
  return ends.map((end, at) => cut(piece, (ends[at - 1] ?? -1) + 1, end)).filter(({ text }) => text);
}
