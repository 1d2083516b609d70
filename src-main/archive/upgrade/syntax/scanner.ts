import { LIMITS } from '#shared/limits';
import { Untranslatable } from './tree';

/** A chain of operators nests as deeply as it is long, and every later stage recurses over it. */
const MOST_TOKENS = 1000;

const SPACE = /\s*/y;

/** A position in an expression. */
export class Scanner {
  #at = 0;
  #tokens = 0;
  #depth = 0;

  constructor(readonly text: string) {}

  /** Moves past white space and a match of a sticky pattern, if one comes next. */
  take(pattern: RegExp): string | undefined {
    SPACE.lastIndex = this.#at;
    SPACE.test(this.text);
    return this.#takeAt(SPACE.lastIndex, pattern);
  }

  /** The same where white space counts. */
  takeRaw(pattern: RegExp): string | undefined {
    return this.#takeAt(this.#at, pattern);
  }

  expect(pattern: RegExp): string {
    const found = this.take(pattern);
    if (found !== undefined) return found;
    const rest = this.text.slice(this.#at).trim();
    throw new Untranslatable(rest ? `it cannot be read from "${rest.slice(0, 20)}" on` : 'it ends too early');
  }

  nested<T>(read: () => T): T {
    if (++this.#depth > LIMITS.nesting) throw new Untranslatable('it is nested too deeply');
    const result = read();
    this.#depth--;
    return result;
  }

  #takeAt(start: number, pattern: RegExp): string | undefined {
    pattern.lastIndex = start;
    const found = pattern.exec(this.text)?.[0];
    if (found === undefined) return undefined;
    if (++this.#tokens > MOST_TOKENS) throw new Untranslatable('it is too long');
    this.#at = start + found.length;
    return found;
  }
}
