import { defaultFilter } from 'cmdk';

/** The items whose text holds the query's letters in order, the best first. Equals keep their order. */
export function rank<Item>(items: readonly Item[], query: string, textOf: (item: Item) => string): Item[] {
  const wanted = query.trim();
  if (wanted === '') return [...items];
  return items
    .filter((item) => matchedPlaces(textOf(item), wanted).length > 0)
    .map((item) => ({ item, score: defaultFilter(textOf(item), wanted) }))
    .sort((one, other) => other.score - one.score)
    .map(({ item }) => item);
}

/** Where in a text the query's letters stand, side by side if they can. Empty if one is missing. */
export function matchedPlaces(text: string, query: string): number[] {
  const [haystack, needle] = [text.toLowerCase(), query.trim().toLowerCase()];
  const start = haystack.indexOf(needle);
  if (start >= 0) return Array.from({ length: needle.length }, (_, at) => start + at);
  const places: number[] = [];
  for (const letter of needle.replaceAll(' ', '')) {
    const place = haystack.indexOf(letter, (places.at(-1) ?? -1) + 1);
    if (place < 0) return [];
    places.push(place);
  }
  return places;
}
