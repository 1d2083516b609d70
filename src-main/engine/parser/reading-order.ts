/** The server gives up after this many vectors, counting those that are no reading. */
const MAX_VECTORS = 100_000;

/**
 * The readings that the server examines, in its order, each as one candidate index for each token.
 * `tops` holds each token's highest index. Many combinations never come up, and bots depend on which.
 */
export function* readingOrder(tops: readonly number[]): Generator<number[]> {
  let vectors = 0;
  for (const vector of sortedBases(tops)) {
    do {
      if (++vectors > MAX_VECTORS) return;
      if (vector.every((index, token) => index <= (tops[token] as number))) yield [...vector];
    } while (permute(vector));
  }
}

/**
 * Walks one vector, the base, through the server's two moves. Every arrangement of a base is examined before
 * the next move, so a vector has been seen exactly if its sorted form has.
 */
function* sortedBases(tops: readonly number[]): Generator<number[]> {
  const last = tops.length - 1;
  const base = tops.map(() => 0);
  yield [...base];
  if (!tops[last]) return;

  const sorted = (): number[] => [...base].sort((left, right) => left - right);
  const key = (): string => sorted().filter(Boolean).join();
  const seen = new Set([key()]);
  let place = last;
  let counter = 0;
  let spareTries = tops.length;

  /** Counts the first index up, though to the top of the token at `place`. */
  function countFirst(): boolean {
    const top = tops[place] as number;
    if (counter > top) {
      counter = 0;
      return false;
    }
    while (counter <= top) {
      base[0] = counter++;
      if (!seen.has(key())) return true;
    }
    return false;
  }

  /** Raises indexes from `place` leftwards, and sticks at one that is at its top. */
  function raiseLeftwards(): boolean {
    if (place === 0) {
      place = last;
      return false;
    }
    while (place > 0 && (base[place] as number) < (tops[place] as number)) {
      base[place] = (base[place] as number) + 1;
      place--;
      if (!seen.has(key())) return countFirst();
    }
    return false;
  }

  function advance(): boolean {
    if (countFirst() || raiseLeftwards()) return true;
    while (spareTries-- > 0) if (raiseLeftwards()) return true;
    return false;
  }

  while (advance()) {
    seen.add(key());
    yield sorted();
  }
}

/** Rearranges the vector into the next one in lexicographic order. False if it is the last. */
function permute(vector: number[]): boolean {
  const at = (index: number): number => vector[index] as number;
  const swap = (left: number, right: number): void => {
    [vector[left], vector[right]] = [at(right), at(left)];
  };
  let pivot = vector.length - 2;
  while (pivot >= 0 && at(pivot) >= at(pivot + 1)) pivot--;
  if (pivot < 0) return false;
  const limit = at(pivot);
  swap(
    pivot,
    vector.findLastIndex((index) => index > limit),
  );
  for (let left = pivot + 1, right = vector.length - 1; left < right; left++, right--) swap(left, right);
  return true;
}
