import type { JsonPath } from '#shared/problems/source';
import { isList, isMap, type Value } from '#shared/values/value';

/** Rebuilds a value from the leaves up. `change` gives the replacement of each part, or the part itself. */
export function rewrite(
  value: Value,
  change: (part: Value, path: JsonPath) => Value,
  path: JsonPath = [],
): Value {
  if (isList(value))
    return change(
      value.map((item, at) => rewrite(item, change, [...path, at])),
      path,
    );
  if (!isMap(value)) return change(value, path);
  return change(new Map([...value].map(([key, item]) => [key, rewrite(item, change, [...path, key])])), path);
}

/** Every text in a value, with the way to it. */
export function* textsIn(value: Value | undefined, path: JsonPath = []): Generator<[string, JsonPath]> {
  if (typeof value === 'string') yield [value, path];
  else if (isList(value) || isMap(value)) {
    for (const [key, item] of value.entries()) yield* textsIn(item, [...path, key]);
  }
}

export function valueAt(root: Value | undefined, path: JsonPath): Value | undefined {
  return path.reduce<Value | undefined>((value, key) => {
    if (typeof key === 'number') return isList(value) ? value[key] : undefined;
    return isMap(value) ? value.get(key) : undefined;
  }, root);
}
