import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parsePlain } from './plain-json';
import { readJson, readValue } from './read-json';
import { writeJson } from './write-json';

const key = fc.constantFrom('a', 'b', '2', '10', '007', '__proto__', 'x\\"', '\\\\', '\\u0031');
const leaf = fc.oneof(
  fc.constantFrom(
    'true',
    'false',
    'null',
    '0',
    '-0',
    '-7',
    '1.0',
    '1e2',
    '2E0',
    '-0.0',
    '"1.5 [-0"',
    '01',
    "'a'",
  ),
  fc.bigInt(-(10n ** 18n), 10n ** 18n).map(String),
  fc.nat().map(String),
  fc.string({ unit: 'binary', maxLength: 4 }).map((text) => JSON.stringify(text)),
);
const { json } = fc.letrec<{ json: string }>((tie) => ({
  json: fc.oneof(
    { maxDepth: 3 },
    leaf,
    fc.array(tie('json'), { maxLength: 3 }).map((items) => `[${items.join(', ')}]`),
    fc
      .array(fc.tuple(key, tie('json')), { maxLength: 3 })
      .map((fields) => `{${fields.map(([name, item]) => `"${name}":${item}`).join(',\n')}}`),
  ),
}));

test('a text reads the same whether or not a comment keeps it from JSON.parse', () => {
  fc.assert(
    fc.property(json, (text) => {
      for (const read of [readValue, readJson]) {
        const [quick, exact] = [text, `${text}/**/`].map((each) => read(each, { lenient: true }).value);
        expect(quick).toEqual(exact);
        expect(writeJson(quick)).toBe(writeJson(exact));
      }
    }),
    { seed: 1, numRuns: 1000 },
  );
});

test('numbers and brackets inside texts leave a document plain', () => {
  const text = `{"says": "\\" 1.50 ${'['.repeat(300)}", "times": [-12, true]}`;
  expect(parsePlain(text, { keepsOrder: false })).toEqual(JSON.parse(text));
});
