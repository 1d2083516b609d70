import { addTo } from '#shared/grouping';
import { memoize } from '../memoize';
import { buildTrie, searchTrie, type Neighbour } from './spelling-trie';

/** The first `limit` spellings within `maxDistance` of the token: the nearest first, and equals in order. */
export type FindNearest = (token: string, maxDistance: number, limit: number) => readonly Neighbour[];

const CACHED_TOKENS = 4096;
const LONGEST_CACHED_TOKEN = 64;

/** There is a trie for each length, built only when a token of about that length turns up. */
export function indexSpellings(spellings: readonly string[]): FindNearest {
  const byLength = new Map<number, number[]>();
  spellings.forEach(({ length }, position) => addTo(byLength, length, position));
  const trieOf = memoize((positions: number[]) => buildTrie(spellings, positions));

  const search: FindNearest = (token, maxDistance, limit) =>
    [...byLength]
      .filter(([length]) => Math.abs(length - token.length) <= maxDistance)
      .flatMap(([, positions]) => searchTrie(trieOf(positions), token, maxDistance))
      .sort((left, right) => left.distance - right.distance || left.position - right.position)
      .slice(0, limit);

  // Most unknown tokens are the same few filler words.
  const cache = new Map<string, readonly Neighbour[]>();
  return (token, maxDistance, limit) => {
    if (token.length > LONGEST_CACHED_TOKEN) return search(token, maxDistance, limit);
    const key = `${maxDistance} ${limit} ${token}`;
    let nearest = cache.get(key);
    if (!nearest) {
      if (cache.size >= CACHED_TOKENS) cache.clear();
      cache.set(key, (nearest = search(token, maxDistance, limit)));
    }
    return nearest;
  };
}
