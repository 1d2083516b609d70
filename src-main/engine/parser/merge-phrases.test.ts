import fc from 'fast-check';
import { expect, it } from 'vitest';
import type { ReadingItem } from '#shared/trace/parser';
import { indexPhrases, type PhraseIndex } from './dictionaries/phrase-index';
import { isLoose, mergePhrases } from './merge-phrases';

interface Item {
  readonly spelling: string;
  readonly loose: boolean;
  /** Which definition a merged phrase came from. */
  readonly id?: string;
}

/** The rule as the server has it: try every phrase that shares a word with the reading. */
function tryEveryPhrase(reading: Item[], groups: string[][][]): Item[] {
  const sortedGroups = groups.map((lists, group) =>
    lists
      .flatMap((texts, list) =>
        texts.map((text, at) => ({ text, words: text.split(' '), id: `${group}.${list}.${at}` })),
      )
      .sort((a, b) => b.words.length - a.words.length || Number(a.text < b.text) - Number(a.text > b.text)),
  );
  const tries = reading
    .flatMap(({ spelling }) => sortedGroups.flat().filter(({ words }) => words.includes(spelling)))
    .filter(({ text }, at, all) => all.findIndex((other) => other.text === text) === at);

  const items = [...reading];
  for (const { text, words, id } of tries) {
    if (words.length > items.length) continue;
    const at = items.findIndex((_, from) => words.every((word, n) => items[from + n]?.spelling === word));
    if (at >= 0) items.splice(at, words.length, { spelling: text, loose: false, id });
    if (!items.some(({ loose }) => loose)) break;
  }
  return items;
}

function indexOf(texts: string[], prefix: string): PhraseIndex {
  return indexPhrases({
    list: texts.map((text, position) => ({ text, position })),
    expressions: ({ position }) => [{ name: `${prefix}.${position}`, args: [] }],
    origin: ({ text, position }) => ({ kind: 'quick-reply', position, value: text }),
  });
}

it('merges exactly the phrases that trying every one would', () => {
  const word = fc.constantFrom('a', 'b', 'c', 'A');
  const phrases = fc.array(
    fc.array(word, { minLength: 1, maxLength: 3 }).map((words) => words.join(' ')),
    { maxLength: 6 },
  );
  const someGroups = fc.tuple(fc.array(phrases, { maxLength: 2 }), fc.array(phrases, { maxLength: 1 }));
  const someReading = fc.array(fc.record({ spelling: word, loose: fc.boolean() }), {
    minLength: 1,
    maxLength: 6,
  });

  fc.assert(
    fc.property(someReading, someGroups, (reading, groups) => {
      const items = reading.map(({ spelling, loose }, start): ReadingItem => {
        return {
          candidate: { kind: loose ? 'phrase-word' : 'word', spelling, expressions: [] },
          start,
          end: start + 1,
        };
      });
      const indexes = groups.map((lists, group) =>
        lists.map((texts, list) => indexOf(texts, `${group}.${list}`)),
      );
      const merged = mergePhrases(items, indexes).map((item) => ({
        spelling: item.candidate.spelling,
        loose: isLoose(item),
        id: item.candidate.expressions[0]?.name,
      }));
      expect(merged).toEqual(tryEveryPhrase(reading, groups));
    }),
    { numRuns: 1000 },
  );
});
