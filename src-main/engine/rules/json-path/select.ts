import { LIMITS } from '#shared/limits';
import { isList, isMap, type Value, type ValueList, type ValueMap } from '#shared/values/value';
import { callFunction } from './functions';
import { PathError, type Filter, type Operand, type Path, type Segment, type Side } from './syntax';

const PICKING = new Set(['first', 'last', 'index', 'keys']);

interface Search {
  readonly document: Value;
  visits: number;
}

/** What a path yields: one value, or a list if it can match several. Undefined if it leads nowhere. */
export function select(path: Path, document: Value): Value | undefined {
  return follow(path.segments, document, { document, visits: 0 });
}

function follow(segments: readonly Segment[], start: Value, search: Search): Value | undefined {
  const last = segments.at(-1);
  if (segments[0]?.kind === 'descent' && last?.kind === 'function') {
    // After a leading `..` a function takes all matches at once, and length() counts what they hold.
    // Those that pick from one value ignore the path instead.
    if (PICKING.has(last.name)) return callFunction(last.name, last.argument, start);
    const way = segments.slice(0, -1);
    if (last.name === 'length' || last.name === 'size') way.push({ kind: 'wildcard' });
    return callFunction(last.name, last.argument, follow(way, start, search) ?? []);
  }

  let found: ValueList = [start];
  let isSingle = true;
  for (const [at, segment] of segments.entries()) {
    const isLast = at === segments.length - 1;
    const isAfterDescent = segments[at - 1]?.kind === 'descent';
    // Up to the first fork, a path that does not fit the data leads nowhere. After it, misfits are left out.
    if (isSingle && found.some((value) => !fits(segment, value, isLast))) return undefined;
    if (isAfterDescent) found = found.filter((value) => isWorthEntering(segment, value, isLast, search));
    found = found.flatMap((value) => visit(apply(segment, value, isLast, search), search));
    isSingle &&= !forks(segment, isLast);
  }
  return isSingle ? found[0] : found;
}

function forks(segment: Segment, isLast: boolean): boolean {
  if (segment.kind === 'keys') return segment.keys.length > 1 && !isLast;
  if (segment.kind === 'indexes') return segment.indexes.length > 1;
  return segment.kind !== 'function';
}

function fits(segment: Segment, value: Value, isLast: boolean): boolean {
  switch (segment.kind) {
    case 'keys':
      return isMap(value) && (isLast || segment.keys.length > 1 || hasAll(value, segment.keys));
    case 'indexes':
    case 'slice':
      return isList(value);
    case 'filter':
      if (isList(value) || isMap(value)) return true;
      throw new PathError(
        'Its filter met a value that is neither a list nor an object. Correct the part before it.',
      );
    default:
      return true;
  }
}

function isWorthEntering(segment: Segment, value: Value, isLast: boolean, search: Search): boolean {
  if (segment.kind === 'keys') return isMap(value) && (forks(segment, isLast) || hasAll(value, segment.keys));
  return segment.kind === 'filter' ? accepts(segment.filter, value, search) : segment.kind !== 'function';
}

function hasAll(map: ValueMap, keys: readonly string[]): boolean {
  return keys.every((key) => map.has(key));
}

function apply(segment: Segment, value: Value, isLast: boolean, search: Search): ValueList {
  switch (segment.kind) {
    case 'keys': {
      if (!isMap(value)) return [];
      const entries = segment.keys
        .filter((key) => value.has(key))
        .map((key) => [key, value.get(key) ?? null] as const);
      return isLast && segment.keys.length > 1 ? [new Map(entries)] : entries.map(([, item]) => item);
    }
    case 'indexes':
      return isList(value) ? entriesAt(value, segment.indexes) : [];
    case 'slice':
      return isList(value) ? slice(value, segment.from, segment.to) : [];
    case 'wildcard':
      return childrenOf(value);
    case 'descent':
      return collectionsIn(value, []);
    case 'filter':
      return (isMap(value) ? [value] : childrenOf(value)).filter((item) =>
        accepts(segment.filter, item, search),
      );
    case 'function':
      return [callFunction(segment.name, segment.argument, value)];
  }
}

function entriesAt(list: ValueList, indexes: readonly number[]): ValueList {
  return indexes.map((index) => list.at(index)).filter((item) => item !== undefined);
}

function slice(list: ValueList, from: number | undefined, to: number | undefined): ValueList {
  if (from === undefined || to === undefined) return list.slice(from, to);
  // With both ends the server counts from one to the other, so [-1:1] is the last entry and then the first.
  const first = Math.max(from, -list.length);
  const length = Math.max(0, Math.min(to, list.length) - first);
  return entriesAt(
    list,
    Array.from({ length }, (_, at) => first + at),
  );
}

function childrenOf(value: Value): ValueList {
  if (isList(value)) return value;
  return isMap(value) ? [...value.values()] : [];
}

function collectionsIn(value: Value, found: Value[]): ValueList {
  if (isList(value) || isMap(value)) found.push(value);
  for (const child of childrenOf(value)) collectionsIn(child, found);
  return found;
}

/** Each `..` or nested filter can multiply the work, so it is counted. */
function visit(values: ValueList, search: Search): ValueList {
  search.visits += values.length;
  if (search.visits > LIMITS.loopRounds) {
    throw new PathError(`It visits more than ${LIMITS.loopRounds.toLocaleString('en')} values. Simplify it.`);
  }
  return values;
}

function accepts(filter: Filter, item: Value, search: Search): boolean {
  switch (filter.kind) {
    case 'and':
      return filter.parts.every((part) => accepts(part, item, search));
    case 'or':
      return filter.parts.some((part) => accepts(part, item, search));
    case 'not':
      return !accepts(filter.part, item, search);
    case 'exists':
      return sideOf(filter, item, search) !== undefined;
    case 'compare':
      return filter.holds(sideOf(filter.left, item, search), sideOf(filter.right, item, search));
  }
}

function sideOf(operand: Operand, item: Value, search: Search): Side {
  if ('literal' in operand) return operand.literal;
  return follow(operand.path.segments, operand.path.root === '@' ? item : search.document, search);
}
