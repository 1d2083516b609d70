import type { ExtensionTable } from '../extension';
import type { Correction } from './correction';
import { levenshteinCorrection } from './levenshtein';
import { mergedTermsCorrection } from './merged-terms';
import { phoneticCorrection } from './phonetic';

export const CORRECTIONS: ExtensionTable<'corrections', Correction> = {
  levenshtein: levenshteinCorrection,
  mergedTerms: mergedTermsCorrection,
  phonetic: phoneticCorrection,
};
