// How data is spoken of in messages.
import { printValue } from '#shared/values/print';
import { Decimal, isInteger, isList, isMap } from '#shared/values/value';
import { isObject, Missing, Names, NOT_FOUND, type Datum, type ObjectKind } from './datum';
import { excerpt } from './syntax/fault';

const OBJECTS: Record<ObjectKind, string> = {
  array: 'the result of split',
  collection: 'the keys or values of a map',
  entries: 'the entries of a map',
  entry: 'an entry of a map',
  iterator: 'a reversed list',
  character: 'a single character',
  builder: 'a text builder',
  optional: 'something that was not found',
  log: 'the conversation log',
};

export function describe(datum: Datum): string {
  if (datum instanceof Missing) return `${excerpt(datum.path.text)} (not found)`;
  if (datum instanceof Names) return 'the names in reach';
  if (isObject(datum)) return OBJECTS[datum.kind];
  if (typeof datum === 'string') return `the text "${excerpt(datum)}"`;
  if (isInteger(datum) || datum instanceof Decimal) return `the number ${excerpt(printValue(datum))}`;
  if (isList(datum)) return 'a list';
  if (!isMap(datum)) return String(datum);
  return datum.size === 0 ? 'an empty map' : `a map with the keys ${excerpt([...datum.keys()].join(', '))}`;
}

export function explainMissing({ path, part, owner }: Missing): string {
  const name = excerpt(part.name);
  const start = `{${excerpt(path.text)}} printed ${NOT_FOUND}:`;
  if (path.namespace !== undefined && part === path.parts[0]) {
    return `${start} ${path.namespace}:${name} does not exist, or does not take these arguments. Check both.`;
  }
  if (part.form === 'dangling') return `${start} ${name} has nothing after it. Write \\{ for a plain brace.`;
  if (part.args.length > 0) {
    return `${start} ${name} does not apply to ${describe(owner)} with these arguments. Check both.`;
  }
  const place = part === path.parts[0] ? 'here' : `in ${describe(owner)}`;
  return `${start} there is no ${name} ${place}. Check the spelling, or give a default with ?:.`;
}
