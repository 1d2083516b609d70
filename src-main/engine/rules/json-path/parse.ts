import { LIMITS } from '#shared/limits';
import { Decimal, toInteger, type Value } from '#shared/values/value';
import { compileJavaRegex } from '../../java/regex';
import { COMPARISONS } from './comparisons';
import { PathError, type Filter, type Operand, type Path, type Segment } from './syntax';

const QUOTED = /'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*"/sy;
const NAME = /[^.[(* ][^.[( ]*/y;
/** In a filter, a name also ends where an operator or the filter does. */
const NAME_IN_FILTER = /[^.[(* )<>=~!][^.[( )<>=~!]*/y;
const ESCAPES: Partial<Record<string, string>> = { b: '\b', f: '\f', n: '\n', r: '\r', t: '\t' };

/** Throws a PathError. */
export function parseJsonPath(written: string): { path: Path; hasRegex: boolean } {
  const rooted = /^ *[$@]/.test(written) ? written.trimStart() : `$.${written}`;
  const parser = new Parser(rooted.trimEnd());
  return { path: parser.whole(), hasRegex: parser.hasRegex };
}

class Parser {
  hasRegex = false;
  #at = 0;
  #depth = 0;

  constructor(private readonly text: string) {}

  whole(): Path {
    const path = this.#path(NAME);
    if (this.#at < this.text.length) this.#fail('a dot or a [');
    return path;
  }

  #path(name: RegExp): Path {
    const root = this.#take(/[$@]/y) === '@' ? '@' : '$';
    const segments: Segment[] = [];
    for (;;) {
      const dots = this.#take(/\.\.?/y);
      if (dots === '..') segments.push({ kind: 'descent' });
      if (this.#take(/\[ */y)) segments.push(this.#brackets());
      else if (!dots && segments.length === 0) break;
      else if (this.#take(/\*/y)) segments.push({ kind: 'wildcard' });
      else {
        const word = this.#take(name);
        if (word) segments.push(this.#keyOrFunction(word));
        else if (dots) this.#fail('a name');
        else break;
      }
    }
    return { root, segments };
  }

  #keyOrFunction(name: string): Segment {
    if (!this.#take(/\(/y)) return { kind: 'keys', keys: [name] };
    const argument = this.#expect(/[^)]*\)/y, 'a )').slice(0, -1);
    return { kind: 'function', name, argument: argument.trim() };
  }

  #brackets(): Segment {
    const segment = this.#selector();
    this.#expect(/ *\]/y, 'a ]');
    return segment;
  }

  #selector(): Segment {
    if (this.#take(/\*/y)) return { kind: 'wildcard' };
    if (this.#take(/\? *(?=\()/y)) return { kind: 'filter', filter: this.#term() };
    if (this.#take(/(?=['"])/y) !== undefined) {
      const keys = this.#separated(/ *, */y, () => unquote(this.#expect(QUOTED, 'a key in quotes')));
      return { kind: 'keys', keys };
    }
    // The server reads a third number, the step of a slice, and ignores it.
    const slice = this.#take(/(?:-?\d+ *: *(?:-?\d+)?|: *-?\d+)(?: *:[-\d: ]*)?/y);
    if (slice) {
      const [from, to] = slice.split(':').map((end) => (end.trim() ? Number(end) : undefined));
      return { kind: 'slice', from, to };
    }
    const wanted = "a number, a 'key' in quotes, * or ?(…)";
    return {
      kind: 'indexes',
      indexes: this.#separated(/ *, */y, () => Number(this.#expect(/-?\d+/y, wanted))),
    };
  }

  #alternatives(): Filter {
    const all = (): Filter => ({ kind: 'and', parts: this.#separated(/ *&&/y, () => this.#term()) });
    return { kind: 'or', parts: this.#separated(/ *\|\|/y, all) };
  }

  #term(): Filter {
    return this.#nested((): Filter => {
      if (this.#take(/ *!/y)) return { kind: 'not', part: this.#term() };
      if (!this.#take(/ *\(/y)) return this.#comparison();
      const filter = this.#alternatives();
      this.#expect(/ *\)/y, 'a )');
      return filter;
    });
  }

  #comparison(): Filter {
    const left = this.#operand();
    const operator = this.#take(/ *[<>=!~]+| +[a-z]+/iy)?.trim();
    if (!operator) return 'path' in left ? { kind: 'exists', path: left.path } : this.#fail('an operator');
    const holds = COMPARISONS.get(operator.toLowerCase());
    if (!holds) {
      throw new PathError(`"${operator}" is no operator. Use one such as ==, !=, <, >=, =~, in or contains.`);
    }
    return { kind: 'compare', holds, left, right: this.#operand() };
  }

  #operand(): Operand {
    if (this.#take(/ *(?=[$@])/y) !== undefined) return { path: this.#path(NAME_IN_FILTER) };
    const pattern = this.#take(/ *\/(?:[^/\\]|\\.)*\/[a-zA-Z]*/y)?.trim();
    return { literal: pattern ? this.#regex(pattern) : this.#literal() };
  }

  #regex(written: string): RegExp {
    const end = written.lastIndexOf('/');
    const flags = written.slice(end + 1);
    const compiled = compileJavaRegex((flags && `(?${flags})`) + written.slice(1, end), { whole: true });
    if ('error' in compiled)
      throw new PathError(`Correct the regular expression ${written}: ${compiled.error}`);
    this.hasRegex = true;
    return compiled.regex;
  }

  #literal(): Value {
    this.#take(/ +/y);
    if (this.#take(/\[ *\]/y)) return [];
    if (this.#take(/\[/y)) {
      const items = this.#nested(() => this.#separated(/ *,/y, () => this.#literal()));
      this.#expect(/ *\]/y, 'a ]');
      return items;
    }
    if (this.#take(/\{ *\}/y)) return new Map();
    if (this.#take(/\{/y)) {
      const entries = this.#nested(() => this.#separated(/ *,/y, () => this.#entry()));
      this.#expect(/ *\}/y, 'a }');
      return new Map(entries);
    }
    const quoted = this.#take(QUOTED);
    if (quoted) return unquote(quoted);
    const word = this.#take(/true|false|null/y);
    if (word) return word === 'null' ? null : word === 'true';
    const number = this.#expect(
      /-?(?:\d+\.?\d*|\.\d+)(?:e-?\d+)?/iy,
      "a number, a 'text' in quotes or @.key",
    );
    return /^-?\d+$/.test(number) ? toInteger(BigInt(number)) : new Decimal(Number(number));
  }

  #entry(): [string, Value] {
    this.#take(/ +/y);
    const key = unquote(this.#expect(QUOTED, 'a key in quotes'));
    this.#expect(/ *:/y, 'a colon');
    return [key, this.#literal()];
  }

  #separated<Item>(separator: RegExp, read: () => Item): Item[] {
    const items = [read()];
    while (this.#take(separator)) items.push(read());
    return items;
  }

  #nested<Item>(read: () => Item): Item {
    if (++this.#depth > LIMITS.nesting) {
      throw new PathError(`It is nested deeper than ${LIMITS.nesting} levels. Simplify it.`);
    }
    const item = read();
    this.#depth--;
    return item;
  }

  #take(sticky: RegExp): string | undefined {
    sticky.lastIndex = this.#at;
    const taken = sticky.exec(this.text)?.[0];
    this.#at += taken?.length ?? 0;
    return taken;
  }

  #expect(sticky: RegExp, wanted: string): string {
    return this.#take(sticky) ?? this.#fail(wanted);
  }

  #fail(wanted: string): never {
    const rest = this.text.slice(this.#at, this.#at + 20);
    throw new PathError(`Write ${wanted} ${rest ? `in place of "${rest}"` : 'at its end'}.`);
  }
}

function unquote(quoted: string): string {
  return quoted
    .slice(1, -1)
    .replace(/\\(u[\da-fA-F]{4}|.)/gs, (_, code: string) =>
      code.length > 1 ? String.fromCharCode(parseInt(code.slice(1), 16)) : (ESCAPES[code] ?? code),
    );
}
