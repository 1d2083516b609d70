import { sourceKey, type Source } from '#shared/problems/source';
import { COVERED_KINDS, type Coverage } from '#shared/testing/results';

export const NEVER_RAN = 'Never ran in the tests';

const indexes = new WeakMap<Coverage, ReadonlyMap<string, Source>>();

/** What never ran, by `sourceKey`. Every row of a form asks, so it is worked out once. */
export function missedIn(coverage: Coverage): ReadonlyMap<string, Source> {
  let index = indexes.get(coverage);
  if (!index) {
    const missed = COVERED_KINDS.flatMap((kind) => coverage[kind].missed);
    indexes.set(coverage, (index = new Map(missed.map(({ source }) => [sourceKey(source), source]))));
  }
  return index;
}
