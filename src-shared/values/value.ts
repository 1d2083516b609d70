/**
 * The data that a bot handles: context, properties, HTTP replies.
 *
 * Plain JSON will not do. The server tells `20` from `20.0`, keeps the keys of an object in the order
 * received, and holds 64-bit ids exactly. A Map also has no prototype for a template to reach.
 */
export type Value = null | boolean | string | Integer | Decimal | ValueList | ValueMap;

/** A whole number; a bigint only beyond JavaScript's safe range. */
export type Integer = number | bigint;
export type ValueList = readonly Value[];
export type ValueMap = ReadonlyMap<string, Value>;

/** A number written with a fraction or an exponent. Only a `valueFloat` and its kin have 32 bits. */
export class Decimal {
  readonly value: number;

  constructor(
    value: number,
    readonly bits: 32 | 64 = 64,
  ) {
    this.value = bits === 32 ? Math.fround(value) : value;
  }
}

export function isList(value: unknown): value is ValueList {
  return Array.isArray(value);
}

export function isMap(value: unknown): value is ValueMap {
  return value instanceof Map;
}

export function isInteger(value: unknown): value is Integer {
  return typeof value === 'number' || typeof value === 'bigint';
}

export function isInt32(value: unknown): value is number {
  return typeof value === 'number' && (value | 0) === value;
}

export function isNumber(value: unknown): value is Integer | Decimal {
  return isInteger(value) || value instanceof Decimal;
}

export function toNumber(value: Integer | Decimal): number {
  return value instanceof Decimal ? value.value : Number(value);
}

/** The usual form of a whole number. */
export function toInteger(whole: bigint): Integer {
  return Number.isSafeInteger(Number(whole)) ? Number(whole) : whole;
}

/** Turns plain data into a Value. Fields that are undefined are left out. */
export function toValue(plain: unknown): Value {
  if (plain == null) return null;
  if (typeof plain === 'number') return Number.isInteger(plain) ? plain : new Decimal(plain);
  if (typeof plain !== 'object' || plain instanceof Decimal || isMap(plain)) return plain as Value;
  return Array.isArray(plain) ? plain.map(toValue) : toMap(plain);
}

export function toMap(plain: object): Map<string, Value> {
  const map = new Map<string, Value>();
  for (const [key, item] of Object.entries(plain)) if (item !== undefined) map.set(key, toValue(item));
  return map;
}

/** Turns a Value into what `JSON.parse` would give, for code that needs no exact numbers. */
export function toPlain(value: Value): unknown {
  if (isNumber(value)) return toNumber(value);
  if (isList(value)) return value.map(toPlain);
  return isMap(value) ? Object.fromEntries([...value].map(([key, item]) => [key, toPlain(item)])) : value;
}

/** Strict equality: `7` is neither `"7"` nor `7.0`, and the order of keys does not count. */
export function areEqual(left: Value | undefined, right: Value | undefined): boolean {
  if (left === right) return true;
  if (left instanceof Decimal) {
    return right instanceof Decimal && left.bits === right.bits && Object.is(left.value, right.value);
  }
  if (isList(left)) {
    return (
      isList(right) && left.length === right.length && left.every((item, at) => areEqual(item, right[at]))
    );
  }
  if (!isMap(left) || !isMap(right) || left.size !== right.size) return false;
  return [...left].every(([key, item]) => areEqual(item, right.get(key)));
}
