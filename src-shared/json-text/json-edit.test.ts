import fc from 'fast-check';
import { expect, it } from 'vitest';
import { readJson } from '#shared/values/read-json';
import { appendToList, setValue } from './json-edit';

it('appends in the file’s own layout, after the comment on the last entry', () => {
  const text = '{\r\n\t"routes": [\r\n\t\t{"url":1.0} // why\r\n\t]\r\n}';
  expect(appendToList(text, ['routes'], { url: 'a' })).toBe(
    '{\r\n\t"routes": [\r\n\t\t{"url":1.0}, // why\r\n\t\t{\r\n\t\t\t"url": "a"\r\n\t\t}\r\n\t]\r\n}',
  );
});

it('keeps a list of one line on that line', () => {
  expect(appendToList('[{ "a": 1 }]', [], { a: { b: 2 } })).toBe('[{ "a": 1 }, { "a": { "b": 2 } }]');
});

it.each([
  ['{"a":[1,2]}', '{"a":[1,2, 3]}'],
  ['{"a": [1,],}', '{"a": [1, 3,],}'],
  ['{\n  "a": []\n}', '{\n  "a": [\n    3\n  ]\n}'],
  ['{}', '{\n  "a": [\n    3\n  ]\n}'],
  ['{"a": null}', '{"a": [\n  3\n]}'],
])('appends to %j', (text, expected) => {
  expect(appendToList(text, ['a'], 3)).toBe(expected);
});

it('edits the field that reading would take', () => {
  expect(setValue('{"a": 1,   "a": 2}', ['a'], 3)).toBe('{"a": 1,   "a": 3}');
  expect(setValue('{"a": 1, "b": 0, "a": 2}', ['a'], undefined)).toBe('{"b": 0}');
  expect(appendToList('{"packages": [1]}', ['workflows'], 2)).toBe('{"packages": [1, 2]}');
});

it('removes a field with its line', () => {
  expect(setValue('{\n  "a": 1, // why\n  "b": 2\n}', ['b'], undefined)).toBe('{\n  "a": 1 // why\n}');
});

it('refuses a broken text and a value of another shape', () => {
  expect(() => setValue('{"a": ', ['a'], 1)).toThrow('not valid JSON');
  expect(() => appendToList('{"a": 1}', ['a'], 1)).toThrow('"a" must be a list');
  expect(() => setValue('{"a": 1}', ['a', 'b'], 1)).toThrow('"a" must be an object');
});

it('makes the edit asked for, however the text is spaced and commented', () => {
  const tokens = '{ "a" : [ 1 , 2 ] , "b" : { } , "c" : [ 3 , ] , "d" : [ ] }'.split(' ');
  const gap = fc.constantFrom('', ' ', '\n', '\r\n\t', ' // ],\n', '/* , */');
  const texts = fc
    .array(gap, { minLength: tokens.length, maxLength: tokens.length })
    .map((gaps) => tokens.map((token, at) => token + gaps[at]).join(''));
  const start = { a: [1, 2], b: {}, c: [3], d: [] };
  const value = { x: ['\n'] };

  fc.assert(
    fc.property(texts, fc.constantFrom('a', 'c', 'd'), (text, key) => {
      const edits: [string, object][] = [
        [appendToList(text, [key], value), { [key]: [...start[key], value] }],
        [setValue(text, [key], value), { [key]: value }],
        [setValue(text, ['b', 'y', 'z'], value), { b: { y: { z: value } } }],
        [setValue(text, ['e'], 1), { e: 1 }],
        [setValue(text, [key], undefined), { [key]: undefined }],
        [setValue(text, [key, 0], undefined), { [key]: start[key].slice(1) }],
        [setValue(text, ['a', 1], undefined), { a: [1] }],
      ];
      for (const [edited, change] of edits) {
        expect(readJson(edited, { lenient: true })).toEqual({ value: { ...start, ...change } });
      }
    }),
  );
});
