import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { parsePhrasing, type Variables } from './phrasing';
import { escapePlaceholders, splitPlaceholders } from './placeholders';
import { containsRange, isEmptyRange, parseRange, type Bound } from './range';

const VARIABLES: Variables = { age: { type: 'number' }, top: { type: 'collection', values: 'a, b' } };

const signs = fc.string({
  unit: fc.constantFrom('$', '%', '\\', 'a', 'é', '.', ' ', '1', '$a$', '%a.b%'),
  maxLength: 12,
});
const anyText = fc.oneof(signs, fc.string({ unit: 'binary' }));
const summary = (text: string) =>
  parsePhrasing(text, VARIABLES).map((element) =>
    element.kind === 'word' ? element.word : `${element.kind} ${element.placeholder.name}`,
  );

describe('a phrasing', () => {
  it('is its words and placeholders, whatever the case and punctuation', () => {
    const part = fc.constantFrom<[string, string]>(
      ['Open', 'open'],
      ['STRASSE', 'strasse'],
      ['Straße', 'strasse'],
      ['cafe\u0301', 'café'],
      ['24', '24'],
      ['$age$', 'variable age'],
      ['$top_2$', 'variable top_2'],
      ['%Food%', 'entity Food'],
      ['$age_2$', 'unknown age_2'],
      ['$constructor$', 'unknown constructor'],
    );
    const gap = fc.constantFrom(' ', ', ', ' - ', '?! ', '\n', ' {"} ', ' 👋 ', ' $ ', ' % ');
    fc.assert(
      fc.property(fc.array(fc.tuple(part, gap), { minLength: 1 }), (parts) => {
        expect(summary(parts.map(([[written], after]) => written + after).join(''))).toEqual(
          parts.map(([[, read]]) => read),
        );
      }),
    );
  });

  it('has only words that can stand in a pattern and a template as they are', () => {
    fc.assert(
      fc.property(anyText, (text) => {
        for (const element of parsePhrasing(text, VARIABLES)) {
          if (element.kind === 'word') expect(element.word).toMatch(/^(?:[a-z0-9]|[^\0-\x7f«»␟])+$/u);
        }
      }),
    );
  });

  it('knows where each placeholder stands', () => {
    fc.assert(
      fc.property(signs, (text) => {
        const placeholders = splitPlaceholders(text).filter((piece) => typeof piece !== 'string');
        expect(placeholders.map(({ span }) => text.slice(span.start, span.end))).toEqual(
          placeholders.map(({ written }) => written),
        );
      }),
    );
  });

  it('is plain text once it is escaped', () => {
    fc.assert(
      fc.property(anyText, (text) => {
        expect(splitPlaceholders(escapePlaceholders(text))).toEqual(text ? [text] : []);
      }),
      { numRuns: 1000 },
    );
  });
});

describe('a range', () => {
  const bound = fc.record({
    operator: fc.constantFrom('<', '<=', '>', '>='),
    limit: fc.integer({ min: -2, max: 2 }),
  });
  const range = fc.array(bound, { maxLength: 3 });
  const SAMPLES = Array.from({ length: 13 }, (_, at) => at / 2 - 3);
  const members = (bounds: Bound[]) =>
    SAMPLES.filter((value) =>
      bounds.every(({ operator, limit }) =>
        value === limit ? operator.endsWith('=') : value < limit === operator.startsWith('<'),
      ),
    );

  it('is read with or without spaces', () => {
    fc.assert(
      fc.property(range, fc.constantFrom('', ' '), (bounds, space) => {
        expect(parseRange(bounds.map(({ operator, limit }) => operator + space + limit).join(' '))).toEqual(
          bounds,
        );
      }),
    );
    expect(['0-120', '>=', '>=0 and <5', '=>1'].map(parseRange)).toEqual([
      undefined,
      undefined,
      undefined,
      undefined,
    ]);
  });

  it('is empty, or within another, just as its numbers are', () => {
    fc.assert(
      fc.property(range, range, (outer, inner) => {
        expect(isEmptyRange(inner)).toBe(members(inner).length === 0);
        fc.pre(!isEmptyRange(inner));
        expect(containsRange(outer, inner)).toBe(
          members(inner).every((value) => members(outer).includes(value)),
        );
      }),
    );
  });
});
