import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { compileJavaRegex, type JavaRegex, type RegexOptions } from './regex';
import { replaceMatches, split } from './text';

function compiled(pattern: string, options: RegexOptions): JavaRegex {
  const result = compileJavaRegex(pattern, options);
  if ('error' in result) throw new Error(result.error);
  return result;
}

const matches = (pattern: string, text: string) => compiled(pattern, { whole: true }).regex.test(text);
const replace = (text: string, pattern: string, replacement: string) =>
  replaceMatches(text, compiled(pattern, { global: true }), replacement, () => undefined);

describe('a Java pattern', () => {
  it.each([
    ['a|b', 'b', 'ab'],
    ['a(?i)b', 'aB', 'AB'],
    ['(?i:[a-c])d', 'Bd', 'BD'],
    ['(?i)äb', 'äB', 'ÄB'],
    ['(?iu)äb', 'ÄB', 'AB'],
    ['(?i)[^a]', 'b', 'A'],
    ['(?s:.).', '\na', '\n\n'],
    ['(?U)\\w+', 'größe', 'a b'],
    ['\\w+', 'a_1', 'größe'],
    ['(?x) a b # note', 'ab', 'a b'],
    ['\\Qa.*\\E+', 'a.**', 'ab'],
    ['\\p{Alpha}\\p{Punct}', 'a!', 'ä!'],
    ['\\p{IsGreek}\\pL\\P{Lu}', 'αäb', 'αäB'],
    ['\\s\\h\\R', ' \u00a0\r\n', '\u00a0\u00a0\n'],
    ['[a-z&&[^aeiou]]', 'b', 'e'],
    ['[^a[0-9]]', 'b', '5'],
    ['[]\\w-.]+', ']a-.', ','],
    ['a++b|a*+a', 'aab', 'aaa'],
    ['(?>a|ab)c', 'ac', 'abc'],
    ['(?>x)(?<twice>.)\\k<twice>\\1', 'xaaa', 'xaax'],
    ['\\x41\\u0042\\0103\\uD83D\\uDE00', 'ABC😀', 'ABC'],
  ])('%s matches %j and not %j', (pattern, fitting, other) => {
    expect([matches(pattern, fitting), matches(pattern, other)]).toEqual([true, false]);
  });

  it.each([
    ['[a', 'never closed'],
    ['(a', 'never closed'],
    ['a)', 'closes no group'],
    ['*a', 'nothing to repeat'],
    ['a{x}', 'starts no count'],
    ['[z-a]', 'low to high'],
    ['\\y', 'not a complete escape'],
    ['\\p{Nope}', 'not a known set'],
    ['('.repeat(201), 'more than 200 levels'],
  ])('refuses %s', (pattern, reason) => {
    expect(compileJavaRegex(pattern)).toEqual({ error: expect.stringContaining(reason) });
  });

  it('lets $ match before a final line break', () => {
    expect(replace('a\r\n', '$', '!')).toBe('a!\r\n!');
  });

  it('is translated or refused for a reason of its own, whatever it holds', () => {
    const unit = fc.constantFrom(...'ab1\\[]^-&(){},?*+|.$<>=!:ipQEkxu ', '(?', '😀');
    fc.assert(
      fc.property(fc.string({ unit }), (pattern) => {
        expect(compileJavaRegex(pattern)).not.toEqual({ error: expect.stringContaining('too large') });
      }),
    );
  });

  it('matches any quoted text', () => {
    fc.assert(
      fc.property(
        fc.string({ unit: 'binary' }),
        (text) => text.includes('\\') || matches(`\\Q${text}\\E`, text),
      ),
    );
  });
});

describe('replacing and splitting', () => {
  it('numbers groups as the Java pattern does', () => {
    expect(replace('aab', 'a++(?<rest>b)', '$1${rest}$10\\$&')).toBe('bbb0$&');
  });

  it('minds a missing group only once something matches', () => {
    expect(replace('x', 'a', '$2')).toBe('x');
    expect(() => replace('a', 'a', '$2')).toThrow('$2 in the replacement names no group');
  });

  it.each([
    [',a,,', '(,)', 0, ['', 'a']],
    [',a,,', ',', -1, ['', 'a', '', '']],
    ['a,b,c', ',', 2, ['a', 'b,c']],
    ['ab', '', 0, ['a', 'b']],
    ['', ',', 0, ['']],
  ])('splits %j at %j with the limit %d', (text, pattern, limit, parts) => {
    expect(split(text, compiled(pattern, { global: true }), limit)).toEqual(parts);
  });
});
