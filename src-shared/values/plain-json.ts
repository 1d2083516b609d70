// Most JSON needs none of what our own reader adds. `JSON.parse` reads it several times as fast, into less memory.
import { LIMITS } from '#shared/limits';

const codeOf = (character: string): number => character.charCodeAt(0);

const [QUOTE, BACKSLASH, MINUS, DOT] = [codeOf('"'), codeOf('\\'), codeOf('-'), codeOf('.')];
const [ZERO, NINE, SMALL_E, CAPITAL_E] = [codeOf('0'), codeOf('9'), codeOf('e'), codeOf('E')];
const [OPEN_LIST, CLOSE_LIST, OPEN_OBJECT, CLOSE_OBJECT] = [
  codeOf('['),
  codeOf(']'),
  codeOf('{'),
  codeOf('}'),
];
/** More could stand for a number that no double holds. */
const MOST_DIGITS = 14;

/** What `JSON.parse` gives, or undefined if that fails or may differ from an exact reading. */
export function parsePlain(text: string, { keepsOrder }: { readonly keepsOrder: boolean }): unknown {
  if (!isPlain(text)) return undefined;
  try {
    const parsed: unknown = JSON.parse(text);
    return keepsOrder ? withMaps(parsed) : parsed;
  } catch {
    return undefined;
  }
}

/** Whether the nesting is within the limit, and every number is short, whole and not -0. */
function isPlain(text: string): boolean {
  let depth = 0;
  let digits = 0;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code >= ZERO && code <= NINE) {
      if (++digits > MOST_DIGITS) return false;
      continue;
    }
    if (digits > 0 && (code === DOT || code === SMALL_E || code === CAPITAL_E)) return false;
    digits = 0;
    if (code === QUOTE) at = closingQuote(text, at);
    else if (code === CLOSE_LIST || code === CLOSE_OBJECT) depth--;
    else if ((code === OPEN_LIST || code === OPEN_OBJECT) && ++depth > LIMITS.nesting) return false;
    else if (code === MINUS && text.charCodeAt(at + 1) === ZERO) return false;
  }
  return true;
}

function closingQuote(text: string, opening: number): number {
  let at = opening + 1;
  for (; at < text.length && text.charCodeAt(at) !== QUOTE; at++) if (text.charCodeAt(at) === BACKSLASH) at++;
  return at;
}

/** Throws if the order of an object's keys is lost, as it is for those that are numbers. */
function withMaps(parsed: unknown): unknown {
  if (typeof parsed !== 'object' || parsed === null) return parsed;
  if (Array.isArray(parsed)) return parsed.map(withMaps);
  const map = new Map<string, unknown>();
  for (const key of Object.keys(parsed)) {
    // Such keys come first.
    if (map.size === 0 && /^\d+$/.test(key)) throw new RangeError('The keys have been sorted.');
    map.set(key, withMaps((parsed as Record<string, unknown>)[key]));
  }
  return map;
}
