import type { JsonPath } from '#shared/problems/source';
import { isMap, type Value, type ValueMap } from '#shared/values/value';
import { rewrite } from '#shared/values/walk';

/** An item without a type takes that of the first of these fields that it has. */
const TYPES_BY_FIELD = [
  ['text', 'text'],
  ['uri', 'image'],
  ['expressions', 'quickReply'],
  ['placeholder', 'inputField'],
  ['onPress', 'button'],
] as const;

/** Gives a type to the bare strings and untyped items of an output set, and says where they were. */
export function typeOutputItems(outputSet: Value): { content: Value; changed: JsonPath[] } {
  const changed: JsonPath[] = [];
  const content = rewrite(outputSet, (part, path) => {
    if (path.length !== 6 || path[4] !== 'valueAlternatives') return part;
    const item = typeof part === 'string' ? new Map([['text', part]]) : part;
    if (!isMap(item) || item.get('type') != null) return part;
    changed.push(path);
    return withType(item);
  });
  return { content, changed };
}

export function withType(item: ValueMap): ValueMap {
  const type = TYPES_BY_FIELD.find(([field]) => item.has(field))?.[1] ?? 'other';
  const typed = new Map<string, Value>([['type', type], ...item]).set('type', type);
  if (type === 'inputField' && item.get('isPassword') === true) {
    typed.set('subType', 'password').delete('isPassword');
  }
  return typed;
}
