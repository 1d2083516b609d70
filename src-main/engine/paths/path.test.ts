import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { LabelledMap } from '#shared/values/print';
import { Decimal, toMap, type Value } from '#shared/values/value';
import { readPath } from './path';

const data = toMap({
  n: 5,
  half: 0.5,
  largest: 2n ** 63n - 1n,
  word: 'tea',
  off: false,
  'two words': { 'a-b': 'hyphen' },
  rows: [{ id: 7 }, ['nested']],
});

describe('readPath', () => {
  it.each<[string, Value]>([
    ['rows[0].id', 7],
    ['two words.a-b', 'hyphen'],
    ['word..', 'tea'],
    ['word[3]', 'tea'],
    ['off', false],
  ])('follows %s', (path, expected) => {
    expect(readPath(path, data)).toEqual(expected);
  });

  it.each([
    ...['', '.', ' word', '.word', 'rows..id', 'rows.0', 'rows[1][0]', 'rows[-1]', 'rows[2]', '{word}'],
    ...[
      'rows.size',
      'rows.length',
      'word.length',
      'half.value',
      'constructor',
      '__proto__',
      'n*2',
      'x+1',
      'n+',
    ],
  ])('finds nothing at "%s"', (path) => {
    expect(readPath(path, data)).toBeNull();
  });

  it.each<[string, Value]>([
    [' n + rows[0].id ', 12],
    ['n--2', 7],
    ['n+half', new Decimal(5.5)],
    ['n+1.0', new Decimal(6)],
    ['n+3000000000', new Decimal(3000000005)],
    ['largest+1', -(2n ** 63n)],
    ['n+1+1', '51+1'],
    ["n+'1'", '51'],
    ['word+ pot', 'teapot'],
    ['word+007', 'tea7'],
    ['word+off', 'teafalse'],
    ['word+rows', 'tea[{id=7}, [nested]]'],
    ['word-colour', 'tea'],
  ])('calculates "%s"', (path, expected) => {
    expect(readPath(path, data)).toEqual(expected);
  });

  it('does not look into a bubble of the running turn', () => {
    const bubble = new LabelledMap(toMap({ type: 'text', text: 'Hi' }), 'Hi');
    expect(readPath('output[0].text', toMap({ output: [bubble] }))).toBeNull();
  });

  it('adds and subtracts any two 32-bit integers exactly', () => {
    fc.assert(
      fc.property(fc.integer(), fc.integer(), (a, b) => {
        expect(readPath(`a+${b}`, toMap({ a }))).toBe(a + b);
        expect(readPath('a-b', toMap({ a, b }))).toBe(a - b);
      }),
    );
  });

  it('finds nothing in empty data, whatever the path', () => {
    const part = fc.constantFrom('.', '[', ']', '0', '+', '-', "'", ' ', 'size', 'get', '__proto__', '\n');
    fc.assert(
      fc.property(fc.oneof(fc.string(), fc.string({ unit: part })), (path) => {
        expect(readPath(path, new Map())).toBeNull();
      }),
    );
  });
});
