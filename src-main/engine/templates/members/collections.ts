import { areEqual, type Value, type ValueList, type ValueMap } from '#shared/values/value';
import { isValue, type Datum, type JavaObject } from '../datum';
import { fail } from '../rendering';
import { members, methodsOf, type Call, type Method } from './method';

const { method: onMap } = methodsOf<ValueMap>();
const { method } = methodsOf<ValueList>();

/** These win over keys of the same name. */
export const MAP_PROPERTIES = members<ValueMap>({
  size: onMap([], (map) => map.size),
  'isEmpty empty': onMap([], (map) => map.size === 0),
  'keys keySet': onMap([], (map, _, call) => ({ kind: 'collection', content: copy(map.keys(), call) })),
  values: onMap([], (map, _, call) => ({ kind: 'collection', content: copy(map.values(), call) })),
  entrySet: onMap([], (map, _, call) => ({ kind: 'entries', content: copy(map, call) })),
});

export const MAP_MEMBERS = members<ValueMap>({
  get: onMap(['any'], (map, [key]) => (typeof key === 'string' ? (map.get(key) ?? null) : null)),
  containsKey: onMap(['any'], (map, [key]) => typeof key === 'string' && map.has(key)),
  containsValue: onMap(['any'], (map, [value], call) => indexOf([...map.values()], value, call) >= 0),
  getOrDefault: onMap(['any', 'any'], (map, [key, fallback]) =>
    typeof key === 'string' && map.has(key) ? map.get(key) : fallback,
  ),
});

const COUNTING = {
  size: method([], (list) => list.length),
  'isEmpty empty': method([], (list) => list.length === 0),
};

const SEARCHING = {
  ...COUNTING,
  contains: method(['any'], (list, [item], call) => indexOf(list, item, call) >= 0),
  'first getFirst': method([], (list) => itemAt(list, 0)),
  'last getLast': method([], (list) => itemAt(list, Math.max(list.length - 1, 0))),
};

export const ENTRIES_MEMBERS = members<ValueList>(COUNTING);
export const COLLECTION_MEMBERS = members<ValueList>(SEARCHING);

export const LIST_MEMBERS = members<ValueList>({
  ...SEARCHING,
  ...slicing((items) => items),
  indexOf: method(['any'], (list, [item], call) => indexOf(list, item, call)),
  lastIndexOf: method(['any'], (list, [item], call) => {
    const fromEnd = indexOf([...list].reverse(), item, call);
    return fromEnd < 0 ? -1 : list.length - 1 - fromEnd;
  }),
  subList: method(['int', 'int'], (list, [from, to], call) => {
    if (from >= 0 && from <= to && to <= list.length) return copy(list.slice(from, to), call);
    return fail(`${sizeOf(list)}, so none run from ${from} to ${to}. Check its size first.`);
  }),
  reversed: method([], (list, _, call) => ({ kind: 'iterator', content: copy(list, call).reverse() })),
});

export const ARRAY_MEMBERS = members<ValueList>({
  'length size': COUNTING.size,
  ...slicing((content) => ({ kind: 'array', content })),
});

type Entry = JavaObject<'entry'>['content'];
const { method: onEntry } = methodsOf<Entry>();

export const ENTRY_MEMBERS = members<Entry>({
  'key getKey': onEntry([], ([key]) => key),
  'value getValue': onEntry([], ([, value]) => value),
});

export function itemAt(list: ValueList, index: number): Value {
  const item = list[index];
  if (item !== undefined) return item;
  return fail(
    `${sizeOf(list)}, so there is none at index ${index}. Check its size first: ?: does not catch this.`,
  );
}

function slicing(wrap: (items: ValueList) => Datum): Record<string, Method<ValueList>> {
  const take = (list: ValueList, from: number, count: number, call: Call): Datum => {
    if (count >= 1 && count <= list.length) return wrap(copy(list.slice(from, from + count), call));
    return fail(`${sizeOf(list)}, so ${count} cannot be taken. Take at least 1 and at most its size.`);
  };
  return {
    get: method(['int'], (list, [index]) => itemAt(list, index)),
    take: method(['int'], (list, [count], call) => take(list, 0, count, call)),
    takeLast: method(['int'], (list, [count], call) => take(list, list.length - count, count, call)),
  };
}

function indexOf(list: ValueList, wanted: Datum, { rendering }: Call): number {
  rendering.spend(list.length / 4);
  return isValue(wanted) ? list.findIndex((item) => areEqual(item, wanted)) : -1;
}

function copy<T>(items: Iterable<T>, { rendering }: Call): T[] {
  const list = [...items];
  rendering.spend(list.length / 4);
  return list;
}

function sizeOf({ length }: ValueList): string {
  return `The list has ${length} ${length === 1 ? 'item' : 'items'}`;
}
