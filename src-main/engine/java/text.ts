// The methods of Java's String that JavaScript's namesakes do differently.
import { JavaFault, type LengthGuard } from './fault';
import { groupOf, type JavaRegex } from './regex';
import { JAVA_WHITESPACE } from './regex-properties';

const WHITESPACE = new RegExp(`[${JAVA_WHITESPACE}]`);

/** A no-break space is none to Java. */
export function isWhitespace(char: string): boolean {
  return WHITESPACE.test(char);
}

/** Removes spaces and control characters from both ends. */
export function trim(text: string): string {
  const isSpace = (char: string): boolean => char <= ' ';
  return stripTrailing(stripLeading(text, isSpace), isSpace);
}

export function stripLeading(text: string, isSpace = isWhitespace): string {
  let start = 0;
  while (start < text.length && isSpace(text.charAt(start))) start++;
  return text.slice(start);
}

export function stripTrailing(text: string, isSpace = isWhitespace): string {
  let end = text.length;
  while (end > 0 && isSpace(text.charAt(end - 1))) end--;
  return text.slice(0, end);
}

export function isBlank(text: string): boolean {
  return stripLeading(text) === '';
}

/** The difference of the first characters that differ, else of the lengths. */
export function compareTexts(left: string, right: string): number {
  for (let at = 0; at < left.length && at < right.length; at++) {
    const difference = left.charCodeAt(at) - right.charCodeAt(at);
    if (difference !== 0) return difference;
  }
  return left.length - right.length;
}

/** One character at a time, so that `ß` is not `SS`. */
export function foldCase(text: string): string {
  return text.replace(/[A-Z\P{ASCII}]/gu, (char) => {
    const upper = char.toUpperCase();
    return (upper.length === char.length ? upper : char).toLowerCase().slice(0, char.length);
  });
}

/** `regex` must be global. A limit above 0 caps the number of parts; 0 drops empty parts at the end. */
export function split(text: string, { regex }: JavaRegex, limit = 0): string[] {
  const parts: string[] = [];
  let from = 0;
  for (const match of text.matchAll(regex)) {
    if (parts.length === limit - 1) break;
    const end = match.index + match[0].length;
    if (end > 0) parts.push(text.slice(from, match.index));
    from = end;
  }
  if (from === 0) return [text];
  parts.push(text.slice(from));
  while (limit === 0 && parts.at(-1) === '') parts.pop();
  return parts;
}

/** Replaces every match of a global `pattern`, else the first. The replacement knows `$1`, `${name}` and `\$`. */
export function replaceMatches(
  text: string,
  pattern: JavaRegex,
  replacement: string,
  guard: LengthGuard,
): string {
  const { regex } = pattern;
  let pieces: (string | number)[] | undefined;
  let result = '';
  let from = 0;
  for (const match of regex.global ? text.matchAll(regex) : [regex.exec(text)]) {
    if (!match) break;
    // Java finds a fault in the replacement only once something matches.
    pieces ??= readReplacement(replacement, pattern);
    result += text.slice(from, match.index);
    for (const piece of pieces) {
      result += typeof piece === 'string' ? piece : (groupOf(match, piece) ?? '');
      guard(result.length);
    }
    from = match.index + match[0].length;
  }
  return result + text.slice(from);
}

/** Texts, and the numbers of groups. */
function readReplacement(replacement: string, { groups }: JavaRegex): (string | number)[] {
  const syntax = /\\(?<escaped>.)|\$\{(?<name>\w+)\}|\$(?<digits>\d+)|(?<plain>[^\\$]+)|./gs;
  return [...replacement.matchAll(syntax)].flatMap((match) => {
    const { escaped, name = '', digits, plain } = match.groups ?? {};
    const piece = escaped ?? plain ?? groups.numbers.get(name);
    if (piece !== undefined) return [piece];
    if (digits && Number(digits[0]) <= groups.count) {
      let length = 1;
      while (length < digits.length && Number(digits.slice(0, length + 1)) <= groups.count) length++;
      return [Number(digits.slice(0, length)), digits.slice(length)];
    }
    throw new JavaFault(
      `${match[0]} in the replacement names no group of the pattern. Write \\$ and \\\\ for the characters.`,
    );
  });
}
