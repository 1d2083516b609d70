// Which of the mocks that did not answer are worth a word, and that word.
import { distance } from 'fastest-levenshtein';
import type { HttpCall } from '#main/engine/world';
import type { NearMiss } from '#shared/contract/network';
import { shortenTo } from '#shared/wording';
import { concealText } from './conceal';
import type { Mismatch } from './matchers';
import type { Miss } from './mocks';
import { comparableUrl, compileUrlPattern } from './url-pattern';

const MOST_SHOWN = 5;
const MOST_TYPOS = 2;
const LONGEST_VALUE = 120;
const PARTS = { query: 'the query parameter', header: 'the header', body: 'the body field' };

/** Those with the right URL come first. */
export function nearMisses(misses: readonly Miss[], { shown, secrets = [] }: HttpCall): NearMiss[] {
  const address = comparableUrl(withoutQuery(shown.url));
  // A mock's own pattern may spell out a secret.
  const quote = (text: string): string => `"${shorten(concealText(text, secrets))}"`;
  return [
    ...misses.filter(({ mismatch }) => mismatch.part !== 'url'),
    ...misses.filter(({ mock, mismatch }) => mismatch.part === 'url' && isNear(mock.route.url, address)),
  ]
    .slice(0, MOST_SHOWN)
    .map(({ mock: { file, position }, mismatch }) => ({
      source: { file, path: ['routes', position] },
      reason: explain(mismatch, quote),
    }));
}

/** It differs only in the query, or by a slip of the pen. */
function isNear(pattern: string, address: string): boolean {
  const written = withoutQuery(pattern);
  if (compileUrlPattern(written)(address)) return true;
  const literal = comparableUrl(written.replaceAll('*', ''));
  return distance(literal, written.endsWith('*') ? address.slice(0, literal.length) : address) <= MOST_TYPOS;
}

/** Continues a sentence whose subject is the route. */
function explain({ part, name, expected, found }: Mismatch, quote: (text: string) => string): string {
  if (part === 'scenario') return `answers only in the scenario ${quote(expected ?? '')}`;
  if (part === 'method') return `wants the method ${expected}, not ${found}`;
  if (part === 'url') {
    const hint =
      found?.includes('?') && !/\?|\*$/.test(expected ?? '') ? '; end it with * to take any query' : '';
    return `wants the URL ${quote(expected ?? '')}${hint}`;
  }
  const subject = name === undefined ? 'the body' : `${PARTS[part]} ${name}`;
  const [wanted, actual] = [expected, found].map((text) => (text === undefined ? 'absent' : quote(text)));
  return `wants ${subject} to be ${wanted}, but it is ${actual}`;
}

function withoutQuery(url: string): string {
  return url.replace(/\?.*/s, '');
}

function shorten(text: string): string {
  return shortenTo(LONGEST_VALUE, text);
}
