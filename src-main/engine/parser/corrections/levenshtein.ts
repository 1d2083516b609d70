import type { ExtensionConfigs } from '#shared/documents/parser-step';
import type { Lexicon } from '../dictionaries/lexicon';
import type { ExtensionEntry } from '../extension';
import { memoize } from '../memoize';
import { readLookupIfKnown, type Correction } from './correction';
import { indexSpellings } from './spelling-index';

/** Built at the first unknown token, and kept for as long as the dictionary's file is unchanged. */
const indexOf = memoize((lexicon: Lexicon) => {
  const { spellings, candidate } = lexicon.vocabulary();
  return { candidate, nearest: indexSpellings(spellings.map((spelling) => spelling.toLowerCase())) };
}, new WeakMap());

export function levenshteinCorrection(
  config: ExtensionConfigs<'corrections'>['levenshtein'],
  { name, source }: ExtensionEntry,
): Correction {
  const { distance: maxDistance, maxCandidates } = config;
  return {
    evenIfKnown: readLookupIfKnown(config.lookupIfKnown),
    propose(token, { dictionaries }) {
      const typed = token.toLowerCase();
      const proposals = [];
      for (const { lexicon } of dictionaries) {
        if (!lexicon) continue;
        const { nearest, candidate } = indexOf(lexicon);
        for (const { position, distance } of nearest(typed, maxDistance, maxCandidates)) {
          proposals.push({ ...candidate(position), correction: { name, source, distance } });
        }
      }
      proposals.sort((left, right) => left.correction.distance - right.correction.distance);
      return proposals.slice(0, maxCandidates);
    },
  };
}
