import type { Source } from '#shared/problems/source';
import type { Candidate } from '#shared/trace/parser';
import type { RegexLimiter } from '../limit-regex';
import type { Lexicon } from './lexicon';

export interface Dictionary {
  /** The only language that it applies to, and where that is said. */
  readonly language?: { readonly code: string; readonly source: Source };
  /** Its words and phrases. A built-in dictionary has none. */
  readonly lexicon?: Lexicon;
  /** The candidates of each token. They come in one call since each start of the regex limit is costly. */
  lookUp(tokens: readonly string[], world: RegexLimiter): (readonly Candidate[])[];
}
