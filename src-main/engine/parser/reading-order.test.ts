import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { readingOrder } from './reading-order';

const someTops = fc.array(fc.nat(3), { minLength: 1, maxLength: 5 });

describe('the order of readings', () => {
  it('starts with the first candidates, stays in range and never repeats', () => {
    fc.assert(
      fc.property(someTops, (tops) => {
        const order = [...readingOrder(tops)];
        expect(order[0]).toEqual(tops.map(() => 0));
        expect(order.filter((choices) => choices.some((choice, at) => choice > tops[at]!))).toEqual([]);
        expect(new Set(order.map(String)).size).toBe(order.length);
      }),
    );
  });

  it('has no second reading if the last token has one candidate', () => {
    fc.assert(fc.property(someTops, (tops) => [...readingOrder([...tops, 0])].length === 1));
  });

  it('gives up in a long sentence whose arrangements are nearly all out of range', () => {
    const tops = [...Array<number>(194).fill(0), 1, 1, 1, 1, 1, 1];
    const mostChanged = Math.max(
      ...Array.from(readingOrder(tops), (choices) => choices.filter(Boolean).length),
    );
    // Three ones can be arranged among 200 tokens in over a million ways.
    expect(mostChanged).toBe(3);
  });
});
