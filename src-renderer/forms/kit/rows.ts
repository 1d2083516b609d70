// The rows of a list, or of a list of lists, and where they can go.
import { inside, type JsonPath, type Source } from '#shared/problems/source';
import type { Json } from '#shared/values/read-json';
import { beside, type Side } from './dragging';
import { isWithin, listAt, textsIn, type Written } from './values';

export interface Row {
  readonly source: Source;
  readonly item: Json;
  /** Whether it is an item of an inner list. */
  readonly isInner: boolean;
}

export function rowsOf(source: Source, list: Written, innerKey: string | undefined): Row[] {
  return listAt(list).flatMap((item, index) => {
    const outer = { source: inside(source, index), item, isInner: false };
    if (innerKey === undefined) return outer;
    const inner = listAt(item, innerKey).map((each, position) => ({
      source: inside(source, index, innerKey, position),
      item: each,
      isInner: true,
    }));
    return [outer, ...inner];
  });
}

const searchTexts = new WeakMap<object, string>();

export function matches(item: Json, words: readonly string[]): boolean {
  const key = Object(item) as object;
  const text = searchTexts.get(key) ?? textsIn(item).join('\n').toLowerCase();
  searchTexts.set(key, text);
  return words.every((word) => text.includes(word));
}

/** One place up or down. An inner item at the end of its list goes on into the next one. */
export function stepFrom({ source, isInner }: Row, step: 1 | -1, list: Written): JsonPath | undefined {
  const { path } = source;
  const position = Number(path.at(-1)) + step;
  const siblings = isInner ? listAt(list, ...path.slice(-3, -1)) : listAt(list);
  if (position >= 0 && position < siblings.length) return [...path.slice(0, -1), position];
  const neighbour = Number(path.at(-3)) + step;
  if (!isInner || neighbour < 0 || neighbour >= listAt(list).length) return undefined;
  const key = String(path.at(-2));
  return [...path.slice(0, -3), neighbour, key, step === 1 ? 0 : listAt(list, neighbour, key).length];
}

/** An inner item dropped on an outer one becomes its first. An outer one lands after the whole that it is dropped in. */
export function dropOn(dragged: Source, over: Source, side: Side): JsonPath {
  const deeper = dragged.path.length - over.path.length;
  if (deeper > 0) return [...over.path, ...dragged.path.slice(-2, -1), 0];
  if (deeper < 0) return beside(dragged, { ...over, path: over.path.slice(0, -2) }, 'after');
  return beside(dragged, over, side);
}

export function after({ source: { path } }: Row): JsonPath {
  return [...path.slice(0, -1), Number(path.at(-1)) + 1];
}

/** The row that holds a path, or else the last before where it would be. With no path, the first that is no heading. */
export function nearest(rows: readonly Row[], path: JsonPath): Row | undefined {
  if (path.length === 0) return rows.find((row) => row.isInner) ?? rows[0];
  const precedes = ({ source }: Row): boolean => {
    const depth = source.path.findIndex((key, at) => typeof key === 'number' && key !== path[at]);
    if (depth < 0) return isWithin(path, source.path);
    return isWithin(path, source.path.slice(0, depth)) && Number(source.path[depth]) < Number(path[depth]);
  };
  return rows.findLast(precedes) ?? rows[0];
}
