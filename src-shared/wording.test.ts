import { expect, it } from 'vitest';
import { shortenTo } from './wording';

it.each([
  ['abcd', 'abcd'],
  ['abcde', 'abc…'],
  ['ab🚲c', 'ab…'],
  ['a🚲bc', 'a🚲…'],
])('shortens %s to %s', (text, short) => {
  expect(shortenTo(4, text)).toBe(short);
});
