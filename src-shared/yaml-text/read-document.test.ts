import fc from 'fast-check';
import { expect, it } from 'vitest';
import { parseDocument, type Document } from 'yaml';
import { readDocument } from './read-document';

it.each<[string, (levels: number) => string]>([
  ['brackets', (levels) => `${'['.repeat(levels)}a${']'.repeat(levels)}`],
  ['dashes', (levels) => `${'- '.repeat(levels)}a`],
  ['indentation', (levels) => Array.from({ length: levels }, (_, at) => `${' '.repeat(at)}a:\n`).join('')],
])('takes 200 levels of %s, and no more', (_, nested) => {
  expect(readDocument(nested(200)).errors).toEqual([]);
  expect(readDocument(nested(201)).errors[0]?.message).toContain('200 levels');
});

it('reads anything shallower as the library does', () => {
  const unit = fc.constantFrom('a', ': ', '- ', '\n', '  ', '[', ']', '{', '}', ',', '"', '#', '\n---\n');
  const gist = ({ contents, errors }: Document) => [contents, errors.map(({ code, pos }) => [code, pos])];
  fc.assert(
    fc.property(fc.string({ unit }), (text) => {
      expect(gist(readDocument(text))).toEqual(gist(parseDocument(text)));
    }),
  );
});
