import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { toMap, toValue, type Value, type ValueMap } from '#shared/values/value';
import { writeJson } from '#shared/values/write-json';
import { readPath } from './path';
import { readSegments } from './segments';
import { writePath } from './write';

const write = (data: ValueMap, path: string, value: Value): ValueMap | undefined =>
  writePath(data, readSegments(path)!, value);

const key = fc.stringMatching(/^[a-z +-]{1,3}$/);
const filler = fc.jsonValue({ maxDepth: 1 }).map(toValue);

/** Data, and a path to a place in it. */
const place = fc
  .array(fc.record({ key, index: fc.option(fc.nat(2)), others: fc.array(fc.tuple(key, filler)) }), {
    minLength: 1,
    maxLength: 4,
  })
  .map((levels) => ({
    path: levels.map(({ key, index }) => (index === null ? key : `${key}[${index}]`)).join('.'),
    data: levels.reduceRight<Value>(
      (inner, { key, index, others }) =>
        new Map(others).set(key, index === null ? inner : [0, 1, 2].map((at) => (at === index ? inner : at))),
      'old',
    ) as ValueMap,
  }));

describe('writePath', () => {
  it('writes where the same path reads, and leaves the original alone', () => {
    fc.assert(
      fc.property(place, ({ data, path }) => {
        const before = writeJson(data);
        expect(readPath(path, write(data, path, 'new')!)).toBe('new');
        expect(writeJson(data)).toBe(before);
      }),
    );
  });

  it('changes nothing else, not even the order of keys', () => {
    fc.assert(
      fc.property(place, ({ data, path }) => {
        expect(writeJson(write(write(data, path, 'new')!, path, 'old'))).toBe(writeJson(data));
      }),
    );
  });

  const data = toMap({ bed: { crop: 'leek', rows: ['a'] }, shed: { door: 'red' } });

  it('adds a key, and shares what lies off the path', () => {
    const written = write(data, 'bed.soil', 'clay')!;
    expect(writeJson(written.get('bed'))).toBe('{"crop":"leek","rows":["a"],"soil":"clay"}');
    expect(written.get('shed')).toBe(data.get('shed'));
  });

  it('ignores an index on an object along the way', () => {
    expect(readPath('shed.door', write(data, 'shed[4].door', 'blue')!)).toBe('blue');
  });

  it.each(['barn.door', 'bed.rows[1]', 'bed.rows[-1]', 'bed.crop[0]', 'bed.crop.kind', 'bed.rows.first'])(
    'finds no place at %s',
    (path) => {
      expect(write(data, path, 'x')).toBeUndefined();
    },
  );
});
