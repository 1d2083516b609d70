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
