// What an expression can give: a Value, or one of the Java objects that show through on the server.
import { printValue } from '#shared/values/print';
import {
  areEqual,
  Decimal,
  isInt32,
  isInteger,
  isList,
  isMap,
  toInteger,
  type Value,
} from '#shared/values/value';
import type { Part, Path } from './syntax/tree';

/** A bigint may be small here: it marks a 64-bit number such as `3L`. */
export type Datum = Value | Missing | Names | JavaObject;

/** Not found. It remembers the first part of the path that failed, and what lacked that part. */
export class Missing {
  constructor(
    readonly path: Path,
    readonly part: Part,
    readonly owner: Datum,
  ) {}
}

/** The roots, or the names that a section brings in. Only `this` shows it. */
export class Names {
  constructor(readonly find: (name: string) => Datum | undefined) {}
}

interface Contents {
  /** From `split`. */
  array: readonly Value[];
  /** From `keys` and `values`. */
  collection: readonly Value[];
  entries: readonly (readonly [string, Value])[];
  entry: readonly [string, Value];
  /** From `reversed`. */
  iterator: readonly Value[];
  character: string;
  builder: string;
  /** From `name` or `base` of something not found. */
  optional: Value;
  log: null;
}

export type ObjectKind = keyof Contents;
export type JavaObject<Kind extends ObjectKind = ObjectKind> = {
  [Each in Kind]: { readonly kind: Each; content: Contents[Each] };
}[Kind];

export const NOT_FOUND = 'NOT_FOUND';

export function isObject(datum: Datum): datum is JavaObject {
  return typeof datum === 'object' && datum !== null && 'kind' in datum;
}

export function isAbsent(datum: Datum): datum is Missing | null {
  return datum === null || datum instanceof Missing;
}

export function isTruthy(datum: Datum): boolean {
  if (typeof datum !== 'object') return Boolean(datum);
  if (isAbsent(datum)) return false;
  if (datum instanceof Decimal) return datum.value !== 0;
  if (isList(datum)) return datum.length > 0;
  if (isMap(datum)) return datum.size > 0;
  if (datum instanceof Names || datum.kind === 'iterator' || datum.kind === 'log') return true;
  return datum.kind === 'optional' ? datum.content !== null : datum.content.length > 0;
}

/** Java's `equals`: `7` is neither `"7"` nor `7L`. */
export function areSame(left: Datum, right: Datum): boolean {
  if (isInteger(left) && isInteger(right))
    return isInt32(left) === isInt32(right) && BigInt(left) === BigInt(right);
  if (isValue(left) && isValue(right)) return areEqual(left, right);
  if (isObject(left) && isObject(right))
    return left.kind === right.kind && areEqual(left.content, right.content);
  return false;
}

/** Java's `toString`. Objects that have none print their class and an address, which is always 0 here. */
export function printDatum(datum: Datum): string {
  if (isValue(datum)) return printValue(datum);
  if (datum instanceof Missing) return NOT_FOUND;
  if (datum instanceof Names) return 'io.quarkus.qute.TemplateInstanceBase$DataMap@0';
  switch (datum.kind) {
    case 'array':
      return '[Ljava.lang.String;@0';
    case 'iterator':
      return 'io.quarkus.qute.runtime.extensions.CollectionTemplateExtensions$1@0';
    case 'log':
      return 'ai.labs.eddi.engine.memory.ConversationLogGenerator@0';
    case 'entry':
      return printEntry(datum.content);
    case 'entries':
      return `[${datum.content.map(printEntry).join(', ')}]`;
    case 'optional':
      return datum.content === null ? 'Optional.empty' : `Optional[${printValue(datum.content)}]`;
    default:
      return printValue(datum.content);
  }
}

/** The nearest plain Value, for traces and JSON. */
export function toPlainValue(datum: Datum): Value {
  if (typeof datum === 'bigint') return toInteger(datum);
  if (isValue(datum)) return datum;
  if (!isObject(datum) || datum.kind === 'log') return printDatum(datum);
  if (datum.kind === 'entries') return datum.content.map((entry) => new Map([entry]));
  return datum.kind === 'entry' ? new Map([datum.content]) : datum.content;
}

export function isValue(datum: Datum): datum is Value {
  return (
    typeof datum !== 'object' || datum === null || datum instanceof Decimal || isList(datum) || isMap(datum)
  );
}

function printEntry([key, value]: readonly [string, Value]): string {
  return `${key}=${printValue(value)}`;
}
