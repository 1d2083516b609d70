// Reads what is written in a file, which may have any shape at all.
import { isRecord } from '#shared/documents/fields';
import { spellingsOf } from '#shared/json-text/json-tree';
import type { JsonPath } from '#shared/problems/source';
import { printValue } from '#shared/values/print';
import type { Json } from '#shared/values/read-json';
import { isNumber } from '#shared/values/value';

export type Written = Json | undefined;

/** As in reading: null counts as absent, and of several names for one field the last wins. */
export function valueAt(root: Written, ...path: JsonPath): Written {
  let value = root;
  for (const key of path) {
    if (Array.isArray(value)) value = typeof key === 'number' ? value[key] : undefined;
    else value = isRecord(value) ? fieldOf(value, String(key)) : undefined;
  }
  return value ?? undefined;
}

function fieldOf(record: Record<string, Json>, name: string): Written {
  const spellings = spellingsOf(name);
  if (spellings.length === 1) return Object.hasOwn(record, name) ? record[name] : undefined;
  return Object.entries(record).findLast(([key, value]) => value !== null && spellings.includes(key))?.[1];
}

/** Empty for a list, an object or nothing. */
export function textAt(root: Written, ...path: JsonPath): string {
  const value = valueAt(root, ...path);
  if (typeof value === 'string') return value;
  return isNumber(value) || typeof value === 'boolean' ? printValue(value) : '';
}

const NO_ITEMS: readonly Json[] = [];

export function listAt(root: Written, ...path: JsonPath): readonly Json[] {
  const value = valueAt(root, ...path);
  return Array.isArray(value) ? value : NO_ITEMS;
}

export function isPlain(value: Written): boolean {
  return !Array.isArray(value) && !isRecord(value);
}

/** Every text and number inside a value. */
export function textsIn(value: Written): string[] {
  if (isPlain(value)) return [textAt(value)];
  return Object.values(value as Record<string, Json>).flatMap(textsIn);
}

/** Whether `path` is `outer` or leads through it, under whichever names its fields are written. */
export function isWithin(path: JsonPath, outer: JsonPath): boolean {
  return outer.every(
    (key, depth) =>
      key === path[depth] || (typeof key === 'string' && spellingsOf(key).includes(String(path[depth]))),
  );
}

/** `base`, or else the first of `base_2`, `base_3`… that is not taken. */
export function freeName(base: string, taken: readonly string[]): string {
  const names = new Set(taken);
  let name = base;
  for (let number = 2; names.has(name); number++) name = `${base}_${number}`;
  return name;
}
