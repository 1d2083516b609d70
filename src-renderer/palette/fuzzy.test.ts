import { expect, it } from 'vitest';
import { rank } from './fuzzy';

const FILES = [
  'outputs/before-calls.json',
  'properties/main.json',
  'rules/after-calls.json',
  'rules/main.json',
];

it.each([
  ['rumain', ['rules/main.json']],
  ['RULES m', ['rules/main.json']],
  ['rm', ['rules/main.json', 'properties/main.json']],
  ['xyz', []],
  ['', FILES],
])('finds files for "%s", the best first', (query, found) => {
  expect(rank(FILES, query, (file) => file)).toEqual(found);
});
