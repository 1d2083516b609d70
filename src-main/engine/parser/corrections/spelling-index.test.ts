import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { indexSpellings } from './spelling-index';

/** Optimal string alignment, from its definition. */
function distanceBetween(a: string, b: string): number {
  const table: number[][] = [];
  for (let i = 0; i <= a.length; i++) {
    const row: number[] = (table[i] = [i]);
    for (let j = 1; j <= b.length; j++) {
      const above = table[i - 1];
      row[j] = above
        ? Math.min(above[j]! + 1, row[j - 1]! + 1, above[j - 1]! + Number(a[i - 1] !== b[j - 1]))
        : j;
      if (i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1]) {
        row[j] = Math.min(row[j]!, table[i - 2]![j - 2]! + 1);
      }
    }
  }
  return table[a.length]![b.length]!;
}

function scan(spellings: string[], token: string, maxDistance: number, limit: number): unknown {
  return spellings
    .map((spelling, position) => ({ position, distance: distanceBetween(spelling, token) }))
    .filter(({ distance }) => distance <= maxDistance)
    .sort((left, right) => left.distance - right.distance)
    .slice(0, limit);
}

describe('the spelling index', () => {
  // So few letters make for many near misses, swaps and repeats.
  const spelling = fc.string({ unit: fc.constantFrom('a', 'b', 'c', '😀'), maxLength: 7 });
  const query = fc.tuple(spelling, fc.constantFrom(1, 2, 3, 5, 2 ** 31 - 1), fc.constantFrom(1, 5, 1000));

  it('finds exactly what a scan of the whole vocabulary finds, cached or not', () => {
    fc.assert(
      fc.property(
        fc.array(spelling, { maxLength: 60, size: 'max' }),
        fc.array(query),
        (spellings, queries) => {
          const nearest = indexSpellings(spellings);
          for (const asked of [...queries, ...queries])
            expect(nearest(...asked)).toEqual(scan(spellings, ...asked));
        },
      ),
      { numRuns: 300 },
    );
  });

  it('forgets old tokens rather than grow without bound', () => {
    const nearest = indexSpellings(['hello']);
    const first = nearest('helo', 2, 5);
    expect(nearest('helo', 2, 5)).toBe(first);
    for (let count = 0; count < 5000; count++) nearest(String(count), 2, 5);
    expect(nearest('helo', 2, 5)).not.toBe(first);
    expect(nearest('helo', 2, 5)).toEqual([{ position: 0, distance: 1 }]);
  });

  it('corrects a token of 100 KB', () => {
    const long = 'ab'.repeat(50_000);
    expect(indexSpellings(['ab', long])(`ba${long.slice(2)}c`, 2, 5)).toEqual([{ position: 1, distance: 2 }]);
  });
});
