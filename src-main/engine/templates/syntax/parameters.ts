import { isWhitespace } from '../../java/text';
import { refuse } from './fault';
import { cut, endOfQuote, isQuote } from './pieces';
import type { Piece } from './tree';

/** What follows the name in a section's tag. */
export interface Parameters {
  readonly named: ReadonlyMap<string, Piece>;
  readonly unnamed: readonly Piece[];
}

/** Splits at white space outside quotes and parentheses. */
export function readWords(piece: Piece): Piece[] {
  const { text } = piece;
  const words: Piece[] = [];
  let from = 0;
  let depth = 0;
  for (let at = 0; at < text.length; at++) {
    const char = text.charAt(at);
    if (isQuote(char)) at = endOfQuote(text, at);
    else if (char === '(') depth++;
    else if (char === ')') depth = Math.max(depth - 1, 0);
    else if (depth === 0 && isWhitespace(char)) {
      if (at > from) words.push(cut(piece, from, at));
      from = at + 1;
    }
  }
  const last = cut(piece, from);
  if (depth > 0 && /^!?\(/.test(last.text)) refuse(last, 'A ( is never closed. Add the ).');
  return last.text ? [...words, last] : words;
}

/** Any word with an `=` inside is named, which is why a comparison needs spaces round its operator. */
export function readParameters(words: readonly Piece[]): Parameters {
  const named = new Map<string, Piece>();
  const unnamed: Piece[] = [];
  let skipTo = 0;
  for (const [at, word] of words.entries()) {
    if (at < skipTo) continue;
    const [next, afterNext] = [words[at + 1], words[at + 2]];
    const equals = findEquals(word.text);
    if (equals > 0) named.set(word.text.slice(0, equals), cut(word, equals + 1));
    else if (next?.text === '=' && afterNext) {
      named.set(word.text, afterNext);
      skipTo = at + 3;
    } else if (next && /[\w$]=$/.test(word.text)) {
      named.set(word.text.slice(0, -1), next);
      skipTo = at + 2;
    } else unnamed.push(word);
  }
  return { named, unnamed };
}

/** The named ones come first, wherever they are written. */
export function valuesOf({ named, unnamed }: Parameters): Piece[] {
  return [...named.values(), ...unnamed];
}

function findEquals(word: string): number {
  if (/^['"(]/.test(word)) return -1;
  let quoted = false;
  for (let at = 1; at < word.length - 1; at++) {
    if (isQuote(word.charAt(at))) quoted = !quoted;
    else if (word[at] === '=' && !quoted) return at;
  }
  return -1;
}
