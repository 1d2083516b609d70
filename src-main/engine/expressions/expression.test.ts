import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { LIMITS } from '#shared/limits';
import { expressionsMatch, printExpressions, readExpressions, type Expression } from './expression';

const name = fc.stringMatching(/^[a-c0-9_.*]{1,4}$/);
const { expression } = fc.letrec<{ expression: Expression }>((tie) => ({
  expression: fc.record({
    name,
    args: fc.oneof({ maxDepth: 3 }, fc.constant([]), fc.array(tie('expression'), { maxLength: 3 })),
  }),
}));

function match(left: string, right: string): boolean {
  return expressionsMatch(readExpressions(left)[0]!, readExpressions(right)[0]!);
}

function depthOf({ args }: Expression): number {
  return Math.max(-1, ...args.map(depthOf)) + 1;
}

describe('reading expressions', () => {
  it('gives back what was printed', () => {
    fc.assert(
      fc.property(fc.array(expression, { maxLength: 4 }), (list) => {
        expect(readExpressions(printExpressions(list))).toEqual(list);
      }),
    );
  });

  it('accepts any jumble of brackets and commas, and invents no letter', () => {
    const letters = (text: string): number => text.replace(/[^a]/g, '').length;
    fc.assert(
      fc.property(fc.stringMatching(/^[a(), ]{0,20}$/), (text) => {
        expect(letters(printExpressions(readExpressions(text)))).toBeLessThanOrEqual(letters(text));
      }),
    );
  });

  it('keeps brackets past the nesting limit as text', () => {
    const text = `${'a('.repeat(30_000)}x${')'.repeat(30_000)}`;
    const list = readExpressions(text);
    expect(depthOf(list[0]!)).toBe(LIMITS.nesting);
    expect(printExpressions(list)).toBe(text);
  });
});

describe('matching expressions', () => {
  it('is symmetric, and holds between an expression and itself', () => {
    fc.assert(
      fc.property(expression, expression, (left, right) => {
        expect(expressionsMatch(left, left)).toBe(true);
        expect(expressionsMatch(left, right)).toBe(expressionsMatch(right, left));
      }),
    );
  });

  it.each([
    ['n(16777217)', 'n(16777216)', true],
    ['n(.5)', 'n(0.50)', true],
    ['n(-7)', 'n(-7.0)', false],
    ['n(7.)', 'n(7)', false],
    ['7(a)', '007(a)', false],
    ['n(٧)', 'n(7)', false],
    ['n(٧)', 'n(٧)', true],
    ['*(a, b)', 'c', true],
  ])('%s against %s is %s', (left, right, expected) => {
    expect(match(left, right)).toBe(expected);
  });
});
