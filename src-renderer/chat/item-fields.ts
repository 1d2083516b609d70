import { printValue } from '#shared/values/print';
import { isMap, type Value } from '#shared/values/value';

/** A field of an output item or quick reply, as text. Items from context can have any shape. */
export function textAt(item: Value, ...path: readonly string[]): string | undefined {
  const found = path.reduce<Value | undefined>(
    (value, key) => (isMap(value) ? value.get(key) : undefined),
    item,
  );
  return found == null ? undefined : printValue(found);
}
