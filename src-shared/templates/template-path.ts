import type { JsonPath } from '#shared/problems/source';

const PLAIN_KEY = /^[\p{L}_][\p{L}\d_-]*$/u;

/** A map answers to these itself, so a key of that name must be asked for with `get`. */
const MAP_MEMBERS = new Set(['keys', 'keySet', 'values', 'entrySet', 'size', 'empty', 'isEmpty']);

/** The template that reads a value, such as `{properties.get('first name')}`. The first key must be a plain name. */
export function templatePath(path: JsonPath): string {
  return `{${path.map(templateStep).join('').slice(1)}}`;
}

export function templateStep(key: string | number): string {
  if (typeof key === 'number') return `[${key}]`;
  return PLAIN_KEY.test(key) && !MAP_MEMBERS.has(key) ? `.${key}` : `.get(${quote(key)})`;
}

/** A quote cannot be escaped, so a text with both kinds is put together from pieces. */
function quote(text: string): string {
  if (!text.includes("'")) return `'${text}'`;
  if (!text.includes('"')) return `"${text}"`;
  return `str:concat(${(text.match(/"+|[^"]+/g) ?? []).map(quote).join(',')})`;
}
