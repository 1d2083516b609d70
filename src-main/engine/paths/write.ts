import { isList, type Value, type ValueMap } from '#shared/values/value';
import { enter, hasKeys, type Segment } from './segments';

/**
 * A copy of `parent` with `value` at the end of the path, sharing all that lies off the path.
 * Undefined if there is no such place: a write may add a key, but neither a parent nor a list position.
 */
export function writePath(parent: Value, segments: readonly Segment[], value: Value): ValueMap | undefined {
  const [segment, ...rest] = segments;
  if (!segment || !hasKeys(parent)) return undefined;
  const written = rest.length > 0 ? writePath(enter(parent, segment), rest, value) : value;
  if (written === undefined) return undefined;

  const { key, index } = segment;
  const child = parent.get(key);
  if (index !== undefined && isList(child)) {
    if (index < 0 || index >= child.length) return undefined;
    const list = child.map((item, position) => (position === index ? written : item));
    return new Map(parent).set(key, list);
  }
  // An index on anything but a list is ignored on the way, but not at the end.
  return index !== undefined && rest.length === 0 ? undefined : new Map(parent).set(key, written);
}
