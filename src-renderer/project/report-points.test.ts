import { expect, it } from 'vitest';
import type { Problem } from '#shared/problems/problem';
import { startOf } from '#shared/problems/source';
import { pointsOf } from './report-points';

const note = (
  code: string,
  message: string,
  file: string,
  severity: Problem['severity'] = 'warning',
): Problem => ({
  severity,
  code,
  message,
  ...startOf(file),
});

it('makes one point of a change in several files, whatever its count in each', () => {
  const notes = [
    note('upgrade-changed', 'Templates were rewritten (1 place).', 'outputs/a.json'),
    note('upgrade-changed', 'Templates were rewritten (12 places).', 'outputs/b.json'),
  ];
  expect(pointsOf(notes)).toEqual({
    attention: [],
    done: [{ message: 'Templates were rewritten.', places: notes }],
  });
});

it('asks for attention to notes of an unknown kind, and to errors first', () => {
  const { attention } = pointsOf([
    note('something-new', 'Look.', 'rules/a.json'),
    note('import-missing', 'Mend.', 'workflows/a.json', 'error'),
  ]);
  expect(attention.map(({ message }) => message)).toEqual(['Mend.', 'Look.']);
});
