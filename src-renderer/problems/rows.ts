import { addTo, groupBy } from '#shared/grouping';
import { isError, type Problem } from '#shared/problems/problem';
import type { Source } from '#shared/problems/source';

export type Row =
  | {
      readonly kind: 'file';
      readonly file: string;
      readonly problems: readonly Problem[];
      readonly isOpen: boolean;
    }
  | { readonly kind: 'problem'; readonly problem: Problem };

/** A heading for each file, and under it the problems that hold every word of the filter. Errors come first. */
export function rowsOf(problems: readonly Problem[], filter: string, closed: ReadonlySet<string>): Row[] {
  const words = filter.toLowerCase().split(/\s+/);
  const matching = problems.filter(({ severity, code, file, message }) => {
    const text = `${severity} ${code} ${file} ${message}`.toLowerCase();
    return words.every((word) => text.includes(word));
  });
  const errorsFirst = [...matching.filter(isError), ...matching.filter((problem) => !isError(problem))];
  return [...groupBy(errorsFirst, ({ file }) => file)].flatMap(([file, own]): Row[] => {
    const isOpen = !closed.has(file);
    const shown = isOpen ? own : [];
    return [
      { kind: 'file', file, problems: own, isOpen },
      ...shown.map((problem): Row => ({ kind: 'problem', problem })),
    ];
  });
}

const indexes = new WeakMap<readonly Problem[], ReadonlyMap<string, readonly Problem[]>>();

/** Those at or inside a value. Each row of a form asks, so they are indexed once for each list. */
export function problemsInside(problems: readonly Problem[], { file, path }: Source): readonly Problem[] {
  const index = indexes.get(problems) ?? groupByEach(problems, enclosingPlaces);
  indexes.set(problems, index);
  return index.get(JSON.stringify([file, ...path])) ?? [];
}

function enclosingPlaces({ file, path = [] }: Problem): string[] {
  const place = [file, ...path];
  return place.map((_, at) => JSON.stringify(place.slice(0, at + 1)));
}

function groupByEach(
  problems: readonly Problem[],
  keysOf: (problem: Problem) => string[],
): Map<string, Problem[]> {
  const groups = new Map<string, Problem[]>();
  for (const problem of problems) {
    for (const key of keysOf(problem)) addTo(groups, key, problem);
  }
  return groups;
}
