// Memory as the rows of a tree, with what the turn added, changed and removed.
import type { MemoryComparison } from '#shared/contract/why';
import type { JsonPath } from '#shared/problems/source';
import { printValue } from '#shared/values/print';
import { areEqual, isList, isMap, type Value } from '#shared/values/value';
import type { FlatRow } from '../../ui/flat-tree';

export interface MemoryRow extends FlatRow {
  readonly label: string;
  readonly path: JsonPath;
  /** Undefined if the turn removed it. */
  readonly value: Value | undefined;
  readonly before: Value | undefined;
  readonly change: 'new' | 'changed' | 'removed' | undefined;
  /** Of an action that stands for a dialogue, that dialogue. */
  readonly note: string | undefined;
}

export interface RowFilter {
  readonly query: string;
  readonly onlyChanges: boolean;
}

/** Stands where templates have no root. */
export const RECORDS = 'step records';

export function rowId(path: JsonPath): string {
  return JSON.stringify(path);
}

/** What only the compiler of dialogues cares about shows in a search alone. */
export function memoryRows(memory: MemoryComparison, filter: RowFilter): MemoryRow[] {
  const { now, before, records, generated } = memory;
  const query = filter.query.trim().toLowerCase();
  const rows: MemoryRow[] = [];

  /** Keeps a row that passes the filter or leads to one. All that is inside a matching key matches. */
  function visit(path: JsonPath, label: string, level: number, pair: Pair, isInMatch: boolean): void {
    const [value, earlier] = pair;
    const change = changeOf(pair);
    if (filter.onlyChanges && !change) return;
    const name = nameAt(path, value ?? earlier);
    if (query === '' && generated.hidden.includes(name)) return;
    const children = childrenOf(pair);
    const isBranch = children.length > 0;
    const text = isBranch ? path.join('.') : `${path.join('.')} ${printValue(value ?? earlier ?? null)}`;
    const matches = isInMatch || text.toLowerCase().includes(query);
    const length = rows.push({
      id: rowId(path),
      level,
      isBranch,
      label,
      path,
      value,
      before: earlier,
      change,
      note: generated.titles.get(name),
    });
    for (const [key, inner] of children) visit([...path, key], String(key), level + 1, inner, matches);
    if (!matches && rows.length === length) rows.pop();
  }

  for (const [root, pair] of childrenOf([now, before])) {
    if (root !== 'memory') visit([root], String(root), 1, pair, false);
    else for (const [key, inner] of childrenOf(pair)) visit([root, key], `memory.${key}`, 1, inner, false);
  }
  visit([RECORDS], RECORDS, 1, [records, records], false);
  return rows;
}

/** The name of the property or action that a row is, or nothing. */
function nameAt(path: JsonPath, value: Value | undefined): string {
  const list = path.slice(0, -1).join('.');
  if (list === 'properties' || list === 'memory.current.properties') return String(path.at(-1));
  return list === 'memory.current.actions' ? printValue(value ?? '') : '';
}

type Pair = readonly [now: Value | undefined, before: Value | undefined];

function changeOf([value, before]: Pair): MemoryRow['change'] {
  if (areEqual(value, before)) return undefined;
  return value === undefined ? 'removed' : before === undefined ? 'new' : 'changed';
}

function childrenOf([value, before]: Pair): [string | number, Pair][] {
  const now = entriesOf(value);
  // What was a map and is now a text has changed as a whole.
  const isComparable =
    value === undefined || (isMap(value) ? isMap(before) : isList(value) && isList(before));
  const earlier = entriesOf(isComparable ? before : undefined);
  return [...new Set([...now.keys(), ...earlier.keys()])].map((key) => [
    key,
    [now.get(key), earlier.get(key)],
  ]);
}

function entriesOf(value: Value | undefined): ReadonlyMap<string | number, Value> {
  return isMap(value) ? value : new Map(isList(value) ? value.entries() : []);
}
