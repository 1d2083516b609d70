// The building blocks of document schemas. They read as leniently as the server does, while the JSON Schema
// made from them (output mode) shows the form that an author should write.
import { z } from 'zod';
import { printValue } from '#shared/values/print';
import type { Json } from '#shared/values/read-json';
import { Decimal, isNumber, toNumber } from '#shared/values/value';

/** Other names that the server accepts for a field. */
export const ALIASES = {
  workflows: ['packages'],
  workflowSteps: ['workflowExtensions'],
  behaviorGroups: ['ruleGroups'],
  behaviorRules: ['rules'],
  expressions: ['exp', 'exps'],
  httpCalls: ['apiCalls'],
  retryApiCallInstruction: ['retryHttpCallInstruction'],
} as const satisfies Record<string, readonly string[]>;

export type AliasedField = keyof typeof ALIASES;

/** A text. A number or boolean in its place becomes its text. */
export const text = z.preprocess(
  (value) => (isNumber(value) || typeof value === 'boolean' ? printValue(value) : value),
  z.string(),
);

/** A 32-bit whole number. Digits in quotes are read, and a fraction is cut off. */
export const integer = z.preprocess(readWhole, z.int32());

/** A whole number that may need more than 32 bits, such as a time in milliseconds. */
export const longInteger = z.preprocess(readWhole, z.int());

/** A number with or without a fraction. One in quotes is read. */
export const decimal = z.preprocess((value) => {
  if (isNumber(value)) return toNumber(value);
  const isNumeral = typeof value === 'string' && /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i.test(value.trim());
  return isNumeral ? Number(value) : value;
}, z.number());

/** A boolean. `"true"` and `"false"` are read, and a whole number is true unless it is 0. */
export const flag = z.preprocess((value) => {
  if (typeof value === 'number') return value !== 0;
  if (typeof value !== 'string') return value;
  return (
    /^(true|True|TRUE)$/.test(value.trim()) || (/^(false|False|FALSE)$/.test(value.trim()) ? false : value)
  );
}, z.boolean());

/** Any JSON value, kept exactly. */
export const anything = z.unknown() as z.ZodType<Json>;

/** An object whose keys are free. */
export const freeMap = z.record(z.string(), anything);

/** Texts by name. An object or a list in place of a text is refused. */
export const textMap = z.record(z.string(), text.nullable());

/** A text that the server stores whatever it says, although it acts only on these words. The first is the default. */
export function word(words: readonly [string, ...string[]], description: string): z.ZodDefault<typeof text> {
  return text.default(words[0]).meta({ description, examples: words });
}

/** An object that is there with its defaults even if it is not written. */
export function settings<Shape extends z.ZodRawShape>(
  shape: Shape,
): z.ZodDefault<ReturnType<typeof fields<Shape>>> {
  const object = fields(shape);
  return object.default(() => object.parse({}) as never);
}

/** A list that is empty when absent. */
export function list<Item extends z.ZodType>(item: Item): z.ZodDefault<z.ZodArray<Item>> {
  return z.array(item).default(() => []);
}

/** An object with known fields. As on the server, `null` counts as absent and unknown fields are ignored. */
export function fields<Shape extends z.ZodRawShape>(
  shape: Shape,
  aliased: readonly (AliasedField & keyof Shape)[] = [],
): z.ZodPreprocess<z.ZodObject<z.util.Writeable<Shape>>, unknown> {
  const names = new Map(
    aliased.flatMap((name) => ALIASES[name].map((alias): [string, string] => [alias, name])),
  );
  const object = z.object(shape);
  return z.preprocess(
    (value: unknown) => (isRecord(value) ? withUsualNames(value, names) : value),
    aliased.length > 0 ? object.meta({ aliased }) : object,
  );
}

export function isRecord(value: unknown): value is Record<string, Json> {
  return typeof value === 'object' && value !== null && Object.getPrototypeOf(value) === Object.prototype;
}

function readWhole(value: unknown): unknown {
  if (value instanceof Decimal) return Math.trunc(value.value);
  return typeof value === 'string' && /^\s*[+-]?\d+\s*$/.test(value) ? Number(value) : value;
}

function withUsualNames(record: Record<string, Json>, names: ReadonlyMap<string, string>): unknown {
  const keys = Object.keys(record);
  if (keys.every((key) => record[key] !== null && !names.has(key))) return record;
  const present = keys.filter((key) => record[key] !== null);
  return Object.fromEntries(present.map((key) => [names.get(key) ?? key, record[key]]));
}
