import type { ReadingItem } from '#shared/trace/parser';
import { comparePrecedence, type Phrase, type PhraseIndex } from './dictionaries/phrase-index';

/** The phrases of all dictionaries, whatever their language, and then those of the quick replies. */
export type PhraseGroups = readonly (readonly PhraseIndex[])[];

interface Try {
  readonly phrase: Phrase;
  readonly index: PhraseIndex;
}

export function isLoose({ candidate }: ReadingItem): boolean {
  return candidate.kind === 'phrase-word';
}

/**
 * Replaces runs of items with the phrases that they spell. Gives the same list if there is none.
 *
 * The server tries every phrase that shares a word with the reading, and stops after a try that leaves no
 * loose item. While there is one, a miss changes nothing, so only the phrases that occur need trying.
 */
export function mergePhrases(reading: readonly ReadingItem[], groups: PhraseGroups): readonly ReadingItem[] {
  const spellings = reading.map(({ candidate }) => candidate.spelling);
  const occurring = occurringPhrases(spellings, groups);
  if (occurring.length === 0) return reading;

  let items = reading;
  for (const next of reading.some(isLoose) ? occurring : firstTry(spellings, groups)) {
    items = merge(items, next);
    if (!items.some(isLoose)) break;
  }
  return items;
}

/** In the order of trying: by the first item that shares a word, by group, by precedence. One for each text. */
function occurringPhrases(spellings: readonly string[], groups: PhraseGroups): Try[] {
  const byText = new Map<string, Try & { readonly item: number; readonly group: number }>();
  groups.forEach((indexes, group) => {
    for (const index of indexes) {
      for (const phrase of index.occurringIn(spellings)) {
        if (byText.has(phrase.text)) continue;
        const item = spellings.findIndex((spelling) => phrase.words.includes(spelling));
        byText.set(phrase.text, { phrase, index, item, group });
      }
    }
  });
  return [...byText.values()].sort(
    (left, right) =>
      left.item - right.item || left.group - right.group || comparePrecedence(left.phrase, right.phrase),
  );
}

/** With no loose item to begin with, the first phrase that is short enough is the only one tried. */
function firstTry(spellings: readonly string[], groups: PhraseGroups): Try[] {
  for (const spelling of spellings) {
    for (const indexes of groups) {
      const tries = indexes.flatMap((index) => {
        const phrase = index.byPrecedence(spelling).find(({ words }) => words.length <= spellings.length);
        return phrase ? [{ phrase, index }] : [];
      });
      tries.sort((left, right) => comparePrecedence(left.phrase, right.phrase));
      if (tries.length > 0) return tries.slice(0, 1);
    }
  }
  return [];
}

/** Only the first run is replaced, so a phrase matches once in an input. */
function merge(items: readonly ReadingItem[], { phrase, index }: Try): readonly ReadingItem[] {
  const { words } = phrase;
  const from = items.findIndex((_, at) =>
    words.every((word, offset) => items[at + offset]?.candidate.spelling === word),
  );
  const first = items[from];
  const last = items[from + words.length - 1];
  if (!first || !last) return items;
  const merged = { candidate: index.candidate(phrase), start: first.start, end: last.end };
  return [...items.slice(0, from), merged, ...items.slice(from + words.length)];
}
