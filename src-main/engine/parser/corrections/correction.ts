import type { Candidate } from '#shared/trace/parser';
import type { Dictionary } from '../dictionaries/dictionary';
import type { RegexLimiter } from '../limit-regex';

export interface Correction {
  /** Whether it also runs for a token that has a candidate already. */
  readonly evenIfKnown: boolean;
  propose(token: string, knowledge: Knowledge): readonly Candidate[];
}

/** What a sentence is parsed with. Dictionaries of other languages are left out. */
export interface Knowledge {
  /** The quick replies, if any, and then the step's own dictionaries. */
  readonly dictionaries: readonly Dictionary[];
  readonly ownDictionaries: readonly Dictionary[];
  readonly world: RegexLimiter;
}

export function readLookupIfKnown(setting: string): boolean {
  return setting.toLowerCase() === 'true';
}
