// What the parser's indexes are built with.

export function addTo<Key, Item>(groups: Map<Key, Item[]>, key: Key, item: Item): void {
  const group = groups.get(key);
  if (group) group.push(item);
  else groups.set(key, [item]);
}

/** Computes each key's result once. Only for keys of which there are a bounded number. */
export function memoize<Key, Result extends object>(
  compute: (key: Key) => Result,
  results: { get(key: Key): Result | undefined; set(key: Key, result: Result): unknown } = new Map(),
): (key: Key) => Result {
  return (key) => {
    let result = results.get(key);
    if (!result) results.set(key, (result = compute(key)));
    return result;
  };
}

/** By UTF-16 units, as the server sorts. */
export function compareTexts(left: string, right: string): number {
  if (left === right) return 0;
  return left < right ? -1 : 1;
}
