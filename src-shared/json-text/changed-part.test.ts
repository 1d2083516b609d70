import fc from 'fast-check';
import { expect, it } from 'vitest';
import { changedPart } from './changed-part';

it('turns one text into the other without splitting a character or a line end', () => {
  const texts = fc.string({ unit: fc.constantFrom('a', '\r\n', '😀', '😁', 'b'.repeat(3000)) });
  fc.assert(
    fc.property(texts, texts, (before, after) => {
      const { start, end, text } = changedPart(before, after);
      expect(before.slice(0, start) + text + before.slice(end)).toBe(after);
      expect(text).toMatch(/^(?:[ab😀😁]|\r\n)*$/u);
    }),
  );
});

it('leaves out what both texts begin and end with', () => {
  expect(changedPart('"one two"', '"one, two"')).toEqual({ start: 4, end: 4, text: ',' });
});
