import type { Candidate } from '#shared/trace/parser';
import type { ExtensionEntry } from '../extension';
import type { Correction, Knowledge } from './correction';

/** The work grows with the square of a token's length, so a longer one is left unknown. */
const LONGEST_MERGED_TOKEN = 100;

/** The pieces become alternatives for the one token, so only one of them shows in the result. */
export function mergedTermsCorrection(_config: unknown, { name, source }: ExtensionEntry): Correction {
  const correction = { name, source };
  return {
    evenIfKnown: false,
    propose(token, knowledge) {
      if (token.length > LONGEST_MERGED_TOKEN) return [];
      const pieces: (readonly Candidate[])[] = [];
      for (let rest = token; rest !== '';) {
        const piece = longestKnownPrefix(rest, knowledge);
        if (!piece) return [];
        pieces.push(piece.candidates);
        rest = rest.slice(piece.length);
      }
      return pieces.flat().map((candidate) => ({ ...candidate, correction }));
    },
  };
}

interface Piece {
  readonly length: number;
  readonly candidates: readonly Candidate[];
}

/** Of the dictionaries that know it, the first gives the candidates. */
function longestKnownPrefix(text: string, { dictionaries, world }: Knowledge): Piece | undefined {
  const prefixes = Array.from({ length: text.length }, (_, at) => text.slice(0, at + 1));
  let longest: Piece | undefined;
  for (const dictionary of dictionaries) {
    const known = longest?.length ?? 0;
    dictionary.lookUp(prefixes.slice(known), world).forEach((candidates, at) => {
      if (candidates.length > 0) longest = { length: known + at + 1, candidates };
    });
  }
  return longest;
}
