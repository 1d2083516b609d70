import { expect, it } from 'vitest';
import type { Problem } from '#shared/problems/problem';
import { startOf } from '#shared/problems/source';
import { problemsInside, rowsOf } from './rows';

const problems: Problem[] = [
  {
    ...startOf('a.json'),
    severity: 'warning',
    code: 'one',
    message: 'Tea is cold',
    path: ['words', 1, 'word'],
  },
  { ...startOf('a.json'), severity: 'warning', code: 'two', message: 'Tea is hot', path: ['words', 10] },
  { ...startOf('b.json'), severity: 'error', code: 'three', message: 'Broken' },
];
const listed = (filter: string, ...closed: string[]) =>
  rowsOf(problems, filter, new Set(closed)).map((row) => (row.kind === 'file' ? row.file : row.problem.code));

it('groups by file with errors first, and filters by every word', () => {
  expect(listed('')).toEqual(['b.json', 'three', 'a.json', 'one', 'two']);
  expect(listed('', 'a.json')).toEqual(['b.json', 'three', 'a.json']);
  expect(listed('HOT warning')).toEqual(['a.json', 'two']);
});

it('finds the problems inside a value, and not those of its neighbours', () => {
  const inside = (...path: (string | number)[]) =>
    problemsInside(problems, { file: 'a.json', path }).map(({ code }) => code);
  expect([inside(), inside('words', 1), inside('phrases')]).toEqual([['one', 'two'], ['one'], []]);
});
