import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Refusal } from '#shared/problems/refusal';
import { isAllowed, readHost } from './hosts';

describe('readHost', () => {
  it.each([
    [' API.Example.test. ', 'api.example.test'],
    ['example.test:80', 'example.test:80'],
    ['https://user@example.test:8443/path?q', 'example.test:8443'],
    ['bücher.test', 'xn--bcher-kva.test'],
    ['0:0:0:0:0:0:0:1', '[::1]'],
    ['[::1]:8080', '[::1]:8080'],
  ])('reads %s as %s', (written, host) => {
    expect(readHost(written)).toBe(host);
  });

  it.each([
    '',
    '*',
    '*.example.test',
    'a b',
    'a.test,b.test',
    'example.test:0',
    'example.test:70000',
    'a.test/x',
  ])('refuses "%s" and gives examples', (written) => {
    expect(() => readHost(written)).toThrow(/is not a host.*localhost:8080/);
  });

  it('either refuses a text or gives one that reads as itself', () => {
    const pieces = fc.constantFrom(
      'a',
      'B',
      '1',
      '.',
      ':',
      '::',
      '[',
      ']',
      '80',
      'http://',
      '/',
      '@',
      '%',
      'ü',
    );
    fc.assert(
      fc.property(fc.string({ unit: pieces, maxLength: 6 }), (text) => {
        let host: string;
        try {
          host = readHost(text);
        } catch (error) {
          return error instanceof Refusal;
        }
        return readHost(host) === host;
      }),
    );
  });
});

describe('isAllowed', () => {
  it.each([
    ['example.test', 'https://EXAMPLE.test:8443/', true],
    ['example.test:443', 'https://example.test/', true],
    ['example.test:443', 'http://example.test/', false],
    ['example.test:8080', 'http://example.test:8081/', false],
    ['example.test', 'http://sub.example.test/', false],
    ['example.test', 'http://example.test@other.test/', false],
    ['localhost', 'http://127.0.0.1/', false],
    ['::1', 'http://[::1]:9/', true],
    ['[::1]:8', 'http://[::1]:9/', false],
  ])('with %s allowed, judges %s as %s', (host, url, verdict) => {
    expect(isAllowed(new URL(url), [host])).toBe(verdict);
  });
});
