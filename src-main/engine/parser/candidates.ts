import type { Candidate } from '#shared/trace/parser';
import { wrap } from '../expressions/expression';
import type { Correction, Knowledge } from './corrections/correction';

/** What each token may mean: by the dictionaries in order, then by the corrections, or else `unknown(…)`. */
export function listCandidates(
  tokens: readonly string[],
  corrections: readonly Correction[],
  knowledge: Knowledge,
): (readonly Candidate[])[] {
  const byDictionary = knowledge.dictionaries.map((dictionary) => dictionary.lookUp(tokens, knowledge.world));
  return tokens.map((token, at) => {
    let candidates: readonly Candidate[] = [];
    for (const found of byDictionary) candidates = join(candidates, found[at] ?? []);
    for (const { evenIfKnown, propose } of corrections) {
      if (evenIfKnown || candidates.length === 0) candidates = join(candidates, propose(token, knowledge));
    }
    if (candidates.length > 0) return candidates;
    return [{ kind: 'unknown', spelling: token, expressions: [wrap('unknown', token)] }];
  });
}

/** Copies only if it must, since a common word has thousands of candidates. */
function join(earlier: readonly Candidate[], later: readonly Candidate[]): readonly Candidate[] {
  if (later.length === 0) return earlier;
  return earlier.length === 0 ? later : earlier.concat(later);
}
