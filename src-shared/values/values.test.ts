import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { LazyMap } from './lazy-map';
import { pack, unpack } from './pack';
import { printValue } from './print';
import { readJson, readValue } from './read-json';
import { Decimal, toInteger, type Value } from './value';
import { writeIndentedJson, writeJson } from './write-json';

const { value: anyValue } = fc.letrec<{ value: Value }>((tie) => ({
  value: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom(null, true, false),
    fc.string({ unit: 'binary' }),
    fc.bigInt({ min: -(2n ** 70n), max: 2n ** 70n }).map(toInteger),
    fc.double({ noNaN: true, noDefaultInfinity: true }).map((number) => new Decimal(number)),
    fc.array(tie('value')),
    fc
      .array(fc.tuple(fc.oneof(fc.string(), fc.constantFrom('$', '__proto__', '2', '1')), tie('value')))
      .map((entries) => new Map(entries)),
  ),
}));

describe('JSON', () => {
  it('reads back exactly what was written, compact or indented', () => {
    fc.assert(
      fc.property(anyValue, (value) => {
        expect(pack(readValue(writeJson(value)).value)).toBe(pack(value));
        expect(pack(readValue(writeIndentedJson(value)).value)).toBe(pack(value));
      }),
    );
  });

  it('accepts just what JSON.parse accepts', () => {
    const pieces = fc.constantFrom(...'{}[],:"\\ 01.-e'.split(''), 'true', 'null', '"a"', '//', '\n');
    fc.assert(
      fc.property(fc.array(pieces, { maxLength: 8 }), (parts) => {
        const text = parts.join('');
        const parse = expect(() => JSON.parse(text));
        if (readValue(text).fault) parse.toThrow();
        else parse.not.toThrow();
      }),
      { numRuns: 3000 },
    );
  });

  it('keeps whole numbers apart from decimals, long ids exact and keys in order', () => {
    const { value } = readValue(
      '{"2": 20.0, "1": 20, "id": 9007199254740993, "small": 0.0001, "half": 4.50}',
    );
    expect(printValue(value!)).toBe('{2=20.0, 1=20, id=9007199254740993, small=1.0E-4, half=4.5}');
  });

  it('ignores what follows the first value only when asked, and never a cut', () => {
    expect(readValue('[1] trailing', { ignoreRest: true }).value).toEqual([1]);
    expect(readValue('[1] trailing').fault?.offset).toBe(4);
    expect(readValue('{"a": [1', { ignoreRest: true }).fault).toBeDefined();
  });

  it('keeps a field called __proto__ as a field', () => {
    expect(Object.keys(readJson('{"__proto__": {"a": 1}}').value!)).toEqual(['__proto__']);
  });

  it('names the limit on nesting', () => {
    expect(readValue('['.repeat(200) + ']'.repeat(200)).fault).toBeUndefined();
    expect(readValue('['.repeat(100_000)).fault?.message).toContain('200 levels');
  });
});

it('prints a 32-bit decimal with its own shortest digits', () => {
  expect([0.1, 2, 16_777_217].map((number) => printValue(new Decimal(number, 32)))).toEqual([
    '0.1',
    '2.0',
    '1.6777216E7',
  ]);
});

it('unpacks what was packed, even a record that looks like a tag', () => {
  fc.assert(
    fc.property(anyValue, (value) => {
      const data = { value, absent: new Map([['key', undefined]]), lookalike: { $: 'map', value: [] } };
      expect(unpack(pack(data))).toEqual(data);
    }),
  );
});

it('works out a deferred entry from the copy of an earlier one, and only when it is read', () => {
  const map = new LazyMap().defer('list', () => ['first']);
  const earlier = map.copy();
  map.defer('list', () => [earlier.get('list') ?? null, 'second']).set('plain', 1);
  expect(map.settled()).toEqual([['plain', 1]]);
  expect([...map]).toEqual([
    ['list', [['first'], 'second']],
    ['plain', 1],
  ]);
});
