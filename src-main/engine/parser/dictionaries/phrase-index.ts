import { addTo } from '#shared/grouping';
import type { Candidate } from '#shared/trace/parser';
import { compareTexts } from '../../java/text';
import { memoize } from '../memoize';
import type { Entries, Entry } from './lexicon';

export interface Phrase extends Entry {
  readonly words: readonly string[];
}

/** Finds phrases by exact spellings, in a time that does not depend on how many there are. */
export interface PhraseIndex {
  readonly all: readonly Phrase[];
  /** Each spelling that a phrase contains, in order of appearance. */
  spellings(): Iterable<string>;
  /** A phrase for each occurrence of the spelling, in order of definition. */
  containing(spelling: string): readonly Phrase[];
  /** The same phrases, in the order in which they are tried. */
  byPrecedence(spelling: string): readonly Phrase[];
  /** The phrases whose words stand in a row among the spellings, once for each such place. */
  occurringIn(spellings: readonly string[]): Phrase[];
  candidate(phrase: Phrase): Candidate;
}

const NONE: readonly Phrase[] = [];

/** More words come first, and then the text that sorts last. */
export function comparePrecedence(left: Phrase, right: Phrase): number {
  return right.words.length - left.words.length || compareTexts(right.text, left.text);
}

export function indexPhrases(entries: Entries): PhraseIndex {
  const all = entries.list.map(({ text, position }): Phrase => ({
    text,
    position,
    words: splitPhrase(text),
  }));
  const bySpelling = new Map<string, Phrase[]>();
  const byWords = new Map<string, Phrase[]>();
  let mostWords = 0;
  for (const phrase of all) {
    if (phrase.words.length === 0) continue;
    for (const word of phrase.words) addTo(bySpelling, word, phrase);
    addTo(byWords, phrase.text.endsWith(' ') ? phrase.words.join(' ') : phrase.text, phrase);
    mostWords = Math.max(mostWords, phrase.words.length);
  }
  const containing = (spelling: string): readonly Phrase[] => bySpelling.get(spelling) ?? NONE;
  const sorted = memoize((phrases: readonly Phrase[]) => [...phrases].sort(comparePrecedence));

  return {
    all,
    spellings: () => bySpelling.keys(),
    containing,
    byPrecedence: (spelling) => sorted(containing(spelling)),

    occurringIn(spellings) {
      const found: Phrase[] = [];
      for (let start = 0; start < spellings.length; start++) {
        let run = '';
        for (let at = start; at < start + mostWords; at++) {
          const spelling = spellings[at];
          if (spelling === undefined || !bySpelling.has(spelling)) break;
          run = at === start ? spelling : `${run} ${spelling}`;
          for (const phrase of byWords.get(run) ?? NONE) found.push(phrase);
        }
      }
      return found;
    },

    candidate: memoize((phrase: Phrase) => ({
      kind: 'phrase',
      spelling: phrase.text,
      expressions: entries.expressions(phrase),
      origin: entries.origin(phrase),
    })),
  };
}

/** Two spaces enclose an empty word, which no token equals. Only those at the end vanish. */
function splitPhrase(text: string): string[] {
  const words = text.split(' ');
  if (text !== '') while (words.at(-1) === '') words.pop();
  return words;
}
