import { LabelledMap } from '#shared/values/print';
import { isList, isMap, type Value, type ValueMap } from '#shared/values/value';

/** What stands between two dots of a path: `rows[2]`. */
export interface Segment {
  readonly key: string;
  readonly index: number | undefined;
}

const SEGMENT = /^([^[]+)(?:\[(-?\d+)\])?$/;

/** Undefined if the text is no path. Nothing is trimmed, and trailing dots are ignored. */
export function readSegments(path: string): readonly Segment[] | undefined {
  const parts = path.split('.');
  while (parts.length > 1 && parts.at(-1) === '') parts.pop();

  const segments: Segment[] = [];
  for (const part of parts) {
    const [, key, index] = SEGMENT.exec(part) ?? [];
    if (key === undefined) return undefined;
    segments.push({ key, index: index === undefined ? undefined : Number(index) });
  }
  return segments;
}

/** On the server, a bubble of the running turn is not yet a map, so no path leads into it. */
export function hasKeys(value: Value): value is ValueMap {
  return isMap(value) && !(value instanceof LabelledMap);
}

/** Null for nothing. An index on anything but a list is ignored. */
export function enter(parent: Value, { key, index }: Segment): Value {
  const child = hasKeys(parent) ? (parent.get(key) ?? null) : null;
  return index !== undefined && isList(child) ? (child[index] ?? null) : child;
}
