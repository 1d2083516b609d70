import fc from 'fast-check';
import { expect, it } from 'vitest';
import { comparableUrl, compileUrlPattern } from './url-pattern';

const matches = (pattern: string, url: string): boolean => compileUrlPattern(pattern)(comparableUrl(url));

it.each([
  ['https://a.test/weather*', 'https://a.test/weather/today?city=Wien', true],
  ['https://a.test/weather', 'https://a.test/weather?city=Wien', false],
  ['https://A.test:443/x', 'https://a.TEST/x', true],
  ['https://a.test/X', 'https://a.test/x', false],
  ['https://a.test', 'https://a.test/', true],
  ['https://a.test*', 'https://a.test:8443/x', true],
  ['*.A.test/x', 'https://api.a.test/x', true],
  ['https://*Weather', 'https://a.test/Weather', true],
  ['https://a.test/St. Pölten', 'https://a.test/St%2E%20P%c3%b6lten', true],
  ['https://a.test/?q=a+b', 'https://a.test/?q=a%20b', true],
  ['https://a.test/100%', 'https://a.test/100%25', true],
  ['https://a.test/%2A', 'https://a.test/x', false],
  ['https://a.test/a.c', 'https://a.test/abc', false],
])('%s against %s is %s', (pattern, url, verdict) => {
  expect(matches(pattern, url)).toBe(verdict);
});

it('agrees with a regular expression on where the asterisks go', () => {
  const text = (...units: string[]) => fc.string({ unit: fc.constantFrom(...units), maxLength: 6 });
  fc.assert(
    fc.property(text('a', 'b', '*'), text('a', 'b'), (pattern, path) => {
      const expected = new RegExp(`^${pattern.replaceAll('*', '.*')}$`).test(path);
      expect(matches(`http://h.test/${pattern}`, `http://h.test/${path}`)).toBe(expected);
    }),
    { numRuns: 2000 },
  );
});

it('gets through a pattern that would keep a regular expression busy for good', () => {
  expect(matches(`${'*a'.repeat(200)}*b*`, `http://h.test/${'a'.repeat(100_000)}`)).toBe(false);
});
