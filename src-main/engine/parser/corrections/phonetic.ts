import type { ExtensionConfigs } from '#shared/documents/parser-step';
import { addTo } from '#shared/grouping';
import type { Candidate } from '#shared/trace/parser';
import { printExpressions } from '../../expressions/expression';
import type { Lexicon } from '../dictionaries/lexicon';
import type { ExtensionEntry } from '../extension';
import { memoize } from '../memoize';
import { readLookupIfKnown, type Correction } from './correction';
import { alternateMetaphone, refinedSoundex } from './sound-codes';

/** Matches by the first come before matches by the second. */
const ENCODINGS = [refinedSoundex, alternateMetaphone].map((encode) => ({
  encode,
  indexOf: memoize((lexicon: Lexicon) => indexSounds(lexicon, encode), new WeakMap()),
}));

export function phoneticCorrection(
  { lookupIfKnown }: ExtensionConfigs<'corrections'>['phonetic'],
  { name, source }: ExtensionEntry,
): Correction {
  const correction = { name, source };
  return {
    evenIfKnown: readLookupIfKnown(lookupIfKnown),
    propose(token, { ownDictionaries }) {
      const alike = ENCODINGS.flatMap(({ encode, indexOf }) => {
        const code = encode(token);
        if (code === undefined) return [];
        return ownDictionaries.flatMap(({ lexicon }) => (lexicon ? indexOf(lexicon)(code) : []));
      });
      return withoutRepeats(alike).map((candidate) => ({ ...candidate, correction }));
    },
  };
}

function indexSounds(
  lexicon: Lexicon,
  encode: (text: string) => string | undefined,
): (code: string) => readonly Candidate[] {
  const { spellings, candidate } = lexicon.vocabulary();
  const byCode = new Map<string | undefined, number[]>();
  spellings.forEach((spelling, position) => addTo(byCode, encode(spelling), position));
  const candidatesAt = memoize((positions: number[]) => withoutRepeats(positions.map(candidate)));
  return (code) => {
    const positions = byCode.get(code);
    return positions ? candidatesAt(positions) : [];
  };
}

function withoutRepeats(candidates: readonly Candidate[]): Candidate[] {
  const seen = new Set<string>();
  return candidates.filter(({ spelling, expressions }) => {
    const key = `${spelling.length} ${spelling}${printExpressions(expressions)}`;
    return !seen.has(key) && seen.add(key);
  });
}
