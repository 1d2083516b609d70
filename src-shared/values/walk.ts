import type { JsonPath } from '#shared/problems/source';
import { isList, isMap, type Value } from './value';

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
  const map = new Map<string, Value>();
  for (const [key, item] of value) map.set(key, rewrite(item, change, [...path, key]));
  return change(map, path);
}

/** The texts in a value, with the way to each. */
export function textsIn(
  root: Value | undefined,
  isWanted: (text: string) => boolean = () => true,
): [string, JsonPath][] {
  const found: [string, JsonPath][] = [];
  const path: JsonPath[number][] = [];
  function visit(value: Value | undefined): void {
    if (typeof value === 'string' && isWanted(value)) found.push([value, [...path]]);
    if (!isList(value) && !isMap(value)) return;
    value.forEach((item: Value, key: string | number) => {
      path.push(key);
      visit(item);
      path.pop();
    });
  }
  visit(root);
  return found;
}

export function valueAt(root: Value | undefined, path: JsonPath): Value | undefined {
  return path.reduce<Value | undefined>((value, key) => {
    if (typeof key === 'number') return isList(value) ? value[key] : undefined;
    return isMap(value) ? value.get(key) : undefined;
  }, root);
}
