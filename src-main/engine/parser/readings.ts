import type { Candidate, Reading } from '#shared/trace/parser';
import { isLoose, mergePhrases, type PhraseGroups } from './merge-phrases';
import { readingOrder } from './reading-order';

const RANKS = { phraseAndLoose: 1, plain: 2, loose: 3, phrase: 4 } as const;

/**
 * Examines up to `limit` readings and gives them with the winner first. Each token must have a candidate.
 * A clean phrase match ends the search but ranks last, so it wins only as the very first reading.
 */
export function rankReadings(
  candidates: readonly (readonly Candidate[])[],
  phrases: PhraseGroups,
  limit: number,
): Reading[] {
  const readings: Reading[] = [];
  for (const choices of readingOrder(candidates.map(({ length }) => length - 1))) {
    const reading = read(choices, candidates, phrases);
    // Among equals the first one found wins, except in the best rank.
    if (reading.rank === RANKS.phraseAndLoose) readings.unshift(reading);
    else readings.push(reading);
    if (reading.rank === RANKS.phrase || readings.length >= limit) break;
  }
  return readings.sort((left, right) => left.rank - right.rank);
}

function read(
  choices: readonly number[],
  candidates: readonly (readonly Candidate[])[],
  phrases: PhraseGroups,
): Reading {
  const chosen = choices.map((choice, token) => ({
    candidate: candidates[token]?.[choice] as Candidate,
    start: token,
    end: token + 1,
  }));
  const items = mergePhrases(chosen, phrases);
  const hasLoose = items.some(isLoose);
  if (items === chosen) return { choices, items, rank: hasLoose ? RANKS.loose : RANKS.plain };
  return { choices, items, rank: hasLoose ? RANKS.phraseAndLoose : RANKS.phrase };
}
