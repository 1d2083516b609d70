// Short texts for verdicts.
import { printValue } from '#shared/values/print';
import { isList, isMap, type Value } from '#shared/values/value';
import { count, shortenTo } from '#shared/wording';

const MAX_LENGTH = 160;
const MAX_ENTRIES = 12;

export function shorten(text: string): string {
  return shortenTo(MAX_LENGTH, text);
}

export function quote(text: string): string {
  return `"${shorten(text)}"`;
}

/** A value in the form that `equals` compares with, unless that would be long. */
export function describeValue(value: Value): string {
  if (value === null) return 'nothing';
  if (typeof value === 'string') return quote(value);
  if (isList(value) && !isSmall(value)) return `a list with ${count(value.length, 'entry', 'entries')}`;
  if (isMap(value) && !isSmall([...value.values()])) return `an object with ${count(value.size, 'key')}`;
  return shorten(printValue(value));
}

function isSmall(entries: readonly Value[]): boolean {
  return entries.length <= MAX_ENTRIES && !entries.some((entry) => isList(entry) || isMap(entry));
}
