import fc from 'fast-check';
import { expect, it } from 'vitest';
import { toFileName } from './name-files';

it.each([
  ['Ferry desk (v2)', 'ferry-desk-v2'],
  ['Cafe\u0301 Über', 'café-über'],
  ['天気 ボット', '天気-ボット'],
  ['मौसम', 'मौसम'],
  ['../../etc/passwd', 'etc-passwd'],
  ['NUL', 'nul-1'],
  ['🙂 ?', undefined],
])('names the file of %s %s', (title, name) => {
  expect(toFileName(title)).toBe(name);
});

it('gives only names that every disk takes', () => {
  fc.assert(
    fc.property(fc.string({ unit: 'binary', maxLength: 300, size: 'max' }), (title) => {
      const name = toFileName(title) ?? 'none';
      expect(name).toMatch(/^[^\p{C}\s<>:"/\\|?*.]+$/u);
      expect(Buffer.byteLength(name)).toBeLessThan(240);
    }),
  );
});
