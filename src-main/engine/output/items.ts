import type { Source } from '#shared/problems/source';
import { toMap, type ValueMap } from '#shared/values/value';

/** An item or quick reply as memory holds it, and where it is written. */
export interface Item {
  readonly value: ValueMap;
  readonly source: Source;
}

/** The items of which one makes a bubble. One without a value fails the turn when it is drawn. */
export type Alternatives = readonly (Item | { readonly value: null; readonly source: Source })[];

/**
 * Memory holds bare values, yet the templating step should point at the file that an item came from.
 * Values are immutable, so the value itself can be the key.
 */
const sources = new WeakMap<ValueMap, Source>();

export function itemInFile(written: object, source: Source): Item {
  const value = toMap(written);
  sources.set(value, source);
  return { value, source };
}

/** Undefined for what came as context. */
export function sourceOf(item: ValueMap): Source | undefined {
  return sources.get(item);
}

export function passSourceOn(item: ValueMap, rendered: ValueMap): void {
  const source = sources.get(item);
  if (source) sources.set(rendered, source);
}
