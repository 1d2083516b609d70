import { LIMITS } from '#shared/limits';
import { JavaFault } from './fault';

const QUOTED_OR_ESCAPED = /\\Q(.*?)(?:\\E|$)|\\./gs;

/** A position in a Java pattern, and the inline flags in force there. */
export class PatternReader {
  /** Letters of `(?imsduxU)`. */
  flags: ReadonlySet<string> = new Set();
  readonly #pattern: string;
  #at = 0;
  #depth = 0;

  constructor(pattern: string) {
    this.#pattern = pattern.replace(QUOTED_OR_ESCAPED, (escape, quoted?: string) =>
      quoted === undefined ? escape : [...quoted].map((char) => `\\x{${hexOf(char)}}`).join(''),
    );
  }

  /** The next character that counts, or '' at the end. */
  peek(): string {
    if (this.flags.has('x')) while (this.match(/[ \t-\r]+|#[^\n\r]*/y));
    return this.#current();
  }

  /** Takes the very next character, even white space. */
  next(): string {
    const char = this.#current();
    this.#at += char.length;
    return char;
  }

  take(expected: string): boolean {
    this.peek();
    const found = this.#pattern.startsWith(expected, this.#at);
    if (found) this.#at += expected.length;
    return found;
  }

  /** Takes what a sticky expression matches here. */
  match(sticky: RegExp): RegExpExecArray | null {
    sticky.lastIndex = this.#at;
    const match = sticky.exec(this.#pattern);
    if (match) this.#at = sticky.lastIndex;
    return match;
  }

  nested<T>(read: () => T): T {
    if (++this.#depth > LIMITS.nesting) {
      throw new JavaFault(
        `The pattern is nested more than ${LIMITS.nesting} levels deep, which is the limit.`,
      );
    }
    const result = read();
    this.#depth--;
    return result;
  }

  #current(): string {
    const code = this.#pattern.codePointAt(this.#at);
    return code === undefined ? '' : String.fromCodePoint(code);
  }
}

export function codeOf(char: string): number {
  return char.codePointAt(0) ?? 0;
}

function hexOf(char: string): string {
  return codeOf(char).toString(16);
}
