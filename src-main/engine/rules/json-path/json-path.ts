// JSONPath in the dialect of Jayway's library, which the server uses. JavaScript libraries follow other
// dialects, and work on plain objects, which lose the order of keys and the difference between 2 and 2.0.
import { printValue } from '#shared/values/print';
import { isList, isMap, type Value } from '#shared/values/value';
import { writeJson } from '#shared/values/write-json';
import { parseJsonPath } from './parse';
import { select } from './select';
import { PathError } from './syntax';

/** `text` is undefined if the path yields nothing, or null. */
export type Reading = { readonly text: string | undefined } | { readonly error: string };

export interface JsonPath {
  /** Why the path is malformed, if it is. Every reading then gives this error. */
  readonly error?: string;
  /** Then `read` must run inside `world.limitRegex`. */
  readonly hasRegex: boolean;
  read(document: Value): Reading;
}

export function compileJsonPath(written: string): JsonPath {
  const parsed = attempt(() => parseJsonPath(written));
  if ('error' in parsed) return { error: parsed.error, hasRegex: false, read: () => parsed };
  return {
    hasRegex: parsed.hasRegex,
    read: (document) =>
      attempt(() => {
        const found = select(parsed.path, withoutNullFields(document));
        return { text: found == null ? undefined : print(found) };
      }),
  };
}

function attempt<Result>(work: () => Result): Result | { error: string } {
  try {
    return work();
  } catch (error) {
    if (error instanceof PathError) return { error: error.message };
    throw error;
  }
}

/** The server writes the value as JSON before it reads the path, and leaves out null fields when it does. */
function withoutNullFields(value: Value): Value {
  if (isList(value)) return value.map(withoutNullFields);
  if (!isMap(value)) return value;
  const fields = [...value].filter(([, item]) => item !== null);
  return new Map(fields.map(([key, item]) => [key, withoutNullFields(item)]));
}

/** Objects are `{k=v}`, but a list and all that it holds is JSON, with more escapes than JSON asks for. */
function print(value: Value): string {
  if (isMap(value)) return `{${[...value].map(([key, item]) => `${key}=${print(item)}`).join(', ')}}`;
  if (!isList(value)) return printValue(value);
  return writeJson(value).replace(/\\u[\da-f]{4}|\\.|[/\u007f-\u009f\u2000-\u20ff]/g, (part) => {
    if (part.startsWith('\\u')) return `\\u${part.slice(2).toUpperCase()}`;
    if (part.startsWith('\\')) return part;
    return part === '/' ? '\\/' : `\\u${part.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}`;
  });
}
