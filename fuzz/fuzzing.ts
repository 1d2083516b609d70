// Damages good input at random. FUZZ=N makes every run N times as long, from a new seed, which a failure prints.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createContext, Script } from 'node:vm';
import fc from 'fast-check';

const FACTOR = Number(process.env.FUZZ ?? 1);

/** Far beyond what a busy machine needs for any of these inputs. */
const HANG_MS = 20_000;
const LONGEST = 100_000;

/** What JavaScript says when code trips, in case a `catch` passes it off as a message for the author. */
export const CRASH =
  /call stack size|Cannot (read|set) propert|is not (a function|iterable)|Invalid (string|array) length/;

/** Vitest's options for a test that calls `fuzz`. */
export const PATIENCE = { timeout: FACTOR > 1 ? 0 : 120_000 };

export function fuzz<T>(
  inputs: fc.Arbitrary<T>,
  rounds: number,
  check: (input: T) => unknown,
): Promise<void> {
  // A test's own timeout cannot interrupt a loop. This can, up to the first `await`.
  const [script, context] = [new Script('check(input)'), createContext({ check })];
  const guarded = async (input: T): Promise<void> =>
    void (await script.runInContext(Object.assign(context, { input }), { timeout: HANG_MS }));
  return fc.assert(fc.asyncProperty(inputs, guarded), {
    numRuns: rounds * FACTOR,
    timeout: HANG_MS,
    ...(FACTOR > 1 && { seed: Number(process.env.FUZZ_SEED ?? Date.now()), endOnFailure: true }),
  });
}

/** The texts in the recorded cases of an area that look like this. */
export function recorded(area: string, look: RegExp): string[] {
  const folder = join(import.meta.dirname, '../conformance/cases', area);
  const texts = new Set<string>();
  for (const file of readdirSync(folder).filter((name) => name.endsWith('.json'))) {
    JSON.parse(readFileSync(join(folder, file), 'utf8'), (_, value: unknown) => {
      if (typeof value === 'string' && value.length < 300 && look.test(value)) texts.add(value);
      return value;
    });
  }
  return [...texts];
}

const AWKWARD = [
  ...'\0\n\r\t \\"\'(){}[]<>.,:;*&!?|+-#$%@=/',
  ...['😀', '\ud800', '\u2028', '\ufeff', 'İ', '__proto__', 'constructor', 'null'],
  ...['-1', '0', '2147483648', '1e999', '9'.repeat(30)],
];

/** One of the samples, with parts cut out, put in or repeated. Repeating is what finds deep recursion and slow patterns. */
export function damaged(samples: readonly string[]): fc.Arbitrary<string> {
  const sample = fc.constantFrom(...samples);
  const place = fc.noBias(fc.nat(1_000_000));
  const piece = fc.oneof(
    fc.constantFrom('', ...AWKWARD),
    fc
      .tuple(sample, place, fc.nat(20))
      .map(([text, at, length]) => text.slice(at % text.length).slice(0, length)),
  );
  const change = fc.record({
    at: place,
    length: fc.nat(8),
    piece: fc.option(piece, { freq: 3 }),
    times: fc.constantFrom(1, 1, 1, 1, 1, 1, 2, 3, 250, 20_000),
  });
  return fc.tuple(sample, fc.array(change, { minLength: 1, maxLength: 3 })).map(([original, changes]) =>
    changes.reduce((text, { at, length, piece, times }) => {
      const start = at % (text.length + 1);
      const middle = (piece ?? text.slice(start, start + length)).repeat(times).slice(0, LONGEST);
      return text.slice(0, start) + middle + text.slice(start + (piece ? length % 2 : length));
    }, original),
  );
}

/** Valid JSON or YAML of the wrong shape: one of the samples, with one value replaced. */
export function misshapen(samples: readonly unknown[]): fc.Arbitrary<unknown> {
  const odd = fc.constantFrom<unknown>(
    null,
    undefined,
    true,
    -1,
    1e30,
    '',
    [],
    {},
    [null],
    [[]],
    [{}],
    ...AWKWARD,
  );
  return fc.constantFrom(...samples).chain((sample) => {
    const values: unknown[] = [];
    JSON.stringify(sample, (_, value: unknown) => (values.push(value), value));
    const texts = values.filter((value): value is string => typeof value === 'string' && value !== '');
    const replacement = fc.oneof(odd, fc.constantFrom(...values), damaged(['a', ...texts]));
    return fc.tuple(fc.noBias(fc.nat(values.length - 1)), replacement).map(([chosen, other]) => {
      let position = 0;
      const text = JSON.stringify(sample, (_, value: unknown) =>
        position++ === chosen ? structuredClone(other) : value,
      );
      return JSON.parse(text ?? 'null') as unknown;
    });
  });
}
