import { expect, it } from 'vitest';
import { cursorIn, highlightsIn } from './json-cursor';

it('finds the position in a string past escapes, also while the string is not closed', () => {
  const json = String.raw`{"httpCalls": [{"request": {"body": "\"\u00e9{pro`;
  const { cursor, place } = cursorIn('http/a.json', json, json.length)!;
  expect(cursor).toEqual({
    source: { file: 'http/a.json', path: ['httpCalls', 0, 'request', 'body'] },
    text: '"é{pro',
    offset: 6,
  });
  expect(json.slice(place({ start: 3, end: 6 }).start)).toBe('pro');
});

it('tells keys from values, and finds nothing between strings', () => {
  expect(cursorIn('variables/a.json', '{"key": "x"}', 3)?.cursor).toMatchObject({
    text: 'key',
    source: { isKey: true },
  });
  expect(cursorIn('variables/a.json', '{"key": "x"}', 7)).toBeUndefined();
});

it('colours the tags of templates, and neither plain braces nor other texts', () => {
  const body = String.raw`{"a": \{no} {#if b.c}{json:serialize('}')}`;
  const json = JSON.stringify({ httpCalls: [{ description: '{no}', request: { body } }] });
  const pieces = highlightsIn('http/a.json', json, { start: 0, end: json.length }).filter(
    ({ tone }) => tone !== 'brace',
  );
  expect(pieces.map(({ tone, start, end }) => `${tone} ${json.slice(start, end)}`)).toEqual([
    'keyword #if',
    'name b',
    'name c',
    'keyword json:',
    'name serialize',
    "literal '}'",
  ]);
});
