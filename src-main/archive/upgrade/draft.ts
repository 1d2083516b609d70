// A document while it is being upgraded. It is changed in place, and may be of any shape.
import type { Kind } from '#shared/documents/kinds';
import type { JsonPath } from '#shared/problems/source';
import { printValue } from '#shared/values/print';
import { isList, isMap, type Value } from '#shared/values/value';
import { rewrite } from '#shared/values/walk';
import { warning, type Remark } from '../archived';
import type { Doubt } from './expressions/operators';

export type Fields = Map<string, Value>;

/** An object or one of its fields. Unlike a path, it stays right when things move. */
export type Place = readonly [owner: Fields, key?: string];

interface Note {
  readonly code: string;
  readonly place: Place;
  readonly message: string;
}

export interface Draft {
  readonly kind: Kind;
  readonly root: Fields;
  readonly notes: Note[];
  /** By what was done: where it was done first, and how often. */
  readonly changes: Map<string, { readonly place: Place; count: number }>;
}

export function draftOf(kind: Kind, content: ReadonlyMap<string, Value>): Draft {
  return { kind, root: rewrite(content, (part) => part) as Fields, notes: [], changes: new Map() };
}

/** Counts one change. `what` is a sentence without its full stop. */
export function changed({ changes }: Draft, place: Place, what: string): void {
  const change = changes.get(what) ?? { place, count: 0 };
  change.count++;
  changes.set(what, change);
}

export function unfaithful(draft: Draft, place: Place, message: string): void {
  doubtsAt(draft, place)('unfaithful', message);
}

export function doubtsAt({ notes }: Draft, place: Place): Doubt {
  return (kind, message) => void notes.push({ code: `upgrade-${kind}`, place, message });
}

export function remarksOf({ root, notes, changes }: Draft): Remark[] {
  const paths = new Map<Value, JsonPath>();
  (function visit(value: Value, path: JsonPath): void {
    if (!isMap(value) && !isList(value)) return;
    paths.set(value, path);
    for (const [key, item] of value.entries()) visit(item, [...path, key]);
  })(root, []);

  const counted = [...changes].map(([what, { place, count }]) => ({
    code: 'upgrade-changed',
    place,
    message: `${what} (${count} ${count === 1 ? 'place' : 'places'}).`,
  }));
  const remarks = [...notes, ...counted].map(({ code, place: [owner, key], message }) => {
    const path = paths.get(owner) ?? [];
    return warning(
      code,
      key !== undefined && owner.has(key) && paths.has(owner) ? [...path, key] : path,
      message,
    );
  });
  return [...new Map(remarks.map((remark) => [JSON.stringify(remark), remark])).values()];
}

/** The objects that these keys lead to. A list on the way stands for each of its items. */
export function objectsAt(from: Value | undefined, ...keys: readonly string[]): Fields[] {
  if (isList(from)) return from.flatMap((item) => objectsAt(item, ...keys));
  if (!isMap(from)) return [];
  const [key, ...rest] = keys;
  return key === undefined ? [from as Fields] : objectsAt(from.get(key), ...rest);
}

/** A field as the server reads a text, with `''` for none. */
export function textAt(owner: Fields | undefined, key: string): string {
  const value = owner?.get(key) ?? '';
  return isMap(value) || isList(value) ? '' : printValue(value);
}

export function listAt(owner: Fields, key: string): readonly Value[] {
  const value = owner.get(key);
  return isList(value) ? value : [];
}

/** The field keeps its position. */
export function renameKey(owner: Fields, from: string, to: string): void {
  const entries = [...owner].filter(([key]) => key !== to);
  owner.clear();
  for (const [key, value] of entries) owner.set(key === from ? to : key, value);
}
