import { distance } from 'fastest-levenshtein';

/** How many names a `guesser` compares in all, so that thousands of wrong names cannot make a check slow. */
const MOST_COMPARISONS = 200_000;

/** The known name that a written one is a slip of the hand away from, unless two are equally near. */
export function nearMiss(written: string, known: Iterable<string>): string | undefined {
  const plain = written.trim().toLowerCase();
  let best: string | undefined;
  let least = plain.length < 4 ? 0 : plain.length < 8 ? 1 : 2;
  let isFound = false;
  for (const name of known) {
    if (name === written || name === best || Math.abs(name.length - plain.length) > least) continue;
    const apart = distance(plain, name.toLowerCase());
    // `answer_12` is no misspelling of `answer_13`.
    if (apart > least || digitsOf(name) !== digitsOf(written)) continue;
    best = isFound && apart === least ? undefined : name;
    least = apart;
    isFound = true;
  }
  return best;
}

function digitsOf(name: string): string {
  return name.replace(/\D/g, '');
}

/** `nearMiss` against one long list, which is made when first needed. */
export function guesser(list: () => readonly string[]): (written: string) => string | undefined {
  let known: readonly string[] | undefined;
  let comparisons = 0;
  return (written) => {
    if (comparisons > MOST_COMPARISONS) return undefined;
    known ??= list();
    comparisons += known.length;
    return nearMiss(written, known);
  };
}
