import { addTo } from '#shared/grouping';
import type { Candidate, Expression, Origin } from '#shared/trace/parser';
import { wrap } from '../../expressions/expression';
import { memoize } from '../memoize';
import { foldCase } from './fold-case';
import { indexPhrases, type Phrase, type PhraseIndex } from './phrase-index';

/** A word or a phrase, and its place in the list that defines it. */
export interface Entry {
  readonly text: string;
  readonly position: number;
}

/** Few entries are ever hit, so their expressions are read and their origins made only on demand. */
export interface Entries {
  readonly list: readonly Entry[];
  expressions(entry: Entry): readonly Expression[];
  origin(entry: Entry): Origin;
}

/** The words and phrases of a dictionary file, or of a turn's quick replies. */
export interface Lexicon {
  readonly phrases: PhraseIndex;
  lookUp(token: string): readonly Candidate[];
  /** Costly: a correction asks once and keeps its own index. */
  vocabulary(): Vocabulary;
}

/** What corrections choose from: the words sorted ignoring case, then every word of every phrase. */
export interface Vocabulary {
  readonly spellings: readonly string[];
  candidate(position: number): Candidate;
}

const NONE: readonly Candidate[] = [];

export function createLexicon(words: Entries, phrases: Entries): Lexicon {
  const wordsByKey = new Map<string, Entry>();
  for (const word of words.list) wordsByKey.set(foldCase(word.text), word);

  const phraseIndex = indexPhrases(phrases);
  const spellingsByKey = new Map<string, string[]>();
  for (const spelling of phraseIndex.spellings()) addTo(spellingsByKey, foldCase(spelling), spelling);

  const wordCandidate = memoize((word: Entry): Candidate => ({
    kind: 'word',
    spelling: word.text,
    expressions: words.expressions(word),
    origin: words.origin(word),
  }));
  const looseCandidate = (spelling: string, phrase: Phrase): Candidate => ({
    kind: 'phrase-word',
    spelling,
    expressions: [wrap('unused', spelling)],
    origin: phrases.origin(phrase),
  });
  const occurrences = memoize((spelling: string) =>
    phraseIndex.containing(spelling).map((phrase) => looseCandidate(spelling, phrase)),
  );

  return {
    phrases: phraseIndex,

    lookUp(token) {
      const key = foldCase(token);
      const word = wordsByKey.get(key);
      const asWord = word ? [wordCandidate(word)] : NONE;
      const spellings = spellingsByKey.get(key);
      if (!spellings) return asWord;
      // The repeats say nothing new, but how many there are decides which readings are examined.
      const exact = spellings.includes(token) ? occurrences(token) : NONE;
      const ignoringCase = spellings.flatMap((spelling) => occurrences(spelling).slice(0, 1));
      return exact.concat(ignoringCase, asWord);
    },

    vocabulary() {
      const owners = [...wordsByKey.keys()].sort().map((key) => wordsByKey.get(key) as Entry);
      const wordCount = owners.length;
      const spellings = owners.map(({ text }) => text);
      for (const phrase of phraseIndex.all) {
        for (const spelling of phrase.words) {
          owners.push(phrase);
          spellings.push(spelling);
        }
      }
      const candidate = (position: number): Candidate =>
        position < wordCount
          ? wordCandidate(owners[position] as Entry)
          : looseCandidate(spellings[position] as string, owners[position] as Phrase);
      return { spellings, candidate };
    },
  };
}
