// The operators of a filter.
import { printValue } from '#shared/values/print';
import { areEqual, Decimal, isList, isMap, isNumber, toNumber, type Value } from '#shared/values/value';
import { PathError, type Comparison, type Side } from './syntax';

export const COMPARISONS: ReadonlyMap<string, Comparison> = new Map(
  Object.entries<Comparison>({
    '==': isEqual,
    '!=': (left, right) => !isEqual(left, right),
    '===': isIdentical,
    '!==': (left, right) => !isIdentical(left, right),
    '<': (left, right) => order(left, right) < 0,
    '<=': (left, right) => order(left, right) <= 0,
    '>': (left, right) => order(left, right) > 0,
    '>=': (left, right) => order(left, right) >= 0,
    '=~': (left, right) => matches(right, left) || matches(left, right),
    in: isIn,
    nin: (left, right) => isList(right) && !isIn(left, right),
    contains: (left, right) =>
      typeof left === 'string' ? typeof right === 'string' && left.includes(right) : isIn(right, left),
    subsetof: ofLists((left, right) => left.every((item) => isIn(item, right))),
    anyof: ofLists((left, right) => left.some((item) => isIn(item, right))),
    noneof: ofLists((left, right) => !left.some((item) => isIn(item, right))),
    size: (left, right) =>
      (typeof left === 'string' || isList(left)) &&
      isNumber(right) &&
      left.length === Math.trunc(toNumber(right)),
    empty: isEmpty,
    exists: (left, right) => typeof left === 'boolean' && left === right,
    // The server reads these three, but they hold for nothing that a path can find.
    all: () => false,
    type: () => false,
    matches: () => false,
  }),
);

/** A number on the left reads a text as a number, while a text on the left reads a number as a text. */
function isEqual(left: Side, right: Side): boolean {
  if (left === undefined || left instanceof RegExp || right instanceof RegExp) return false;
  if (isNumber(left) && typeof right === 'string') {
    return /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(right) && toNumber(left) === Number(right);
  }
  if (isNumber(right))
    return typeof left === 'string' ? left === printValue(right) : order(left, right) === 0;
  return areEqual(left, right);
}

function isIdentical(left: Side, right: Side): boolean {
  return isNumber(left) === isNumber(right) && isEqual(left, right);
}

/** NaN unless both are numbers or both are texts. */
function order(left: Side, right: Side): number {
  const areComparable =
    typeof left === 'string' ? typeof right === 'string' : isNumber(left) && isNumber(right);
  if (!areComparable) return NaN;
  const [a, b] = [left, right].map((side) => (side instanceof Decimal ? side.value : side)) as [
    number,
    number,
  ];
  return a < b ? -1 : Number(a > b);
}

function isIn(item: Side, list: Side): boolean {
  return isList(list) && list.some((each) => isEqual(item, each));
}

function isEmpty(side: Side, wanted: Side): boolean {
  if (isMap(side)) throw new PathError('"empty" met an object. Use it on texts and lists only.');
  return (typeof side === 'string' || isList(side)) && (side.length === 0) === wanted;
}

function matches(pattern: Side, side: Side): boolean {
  if (!(pattern instanceof RegExp) || side instanceof RegExp) return false;
  return (isList(side) ? side : [side]).some((item) =>
    pattern.test(item == null || isList(item) || isMap(item) ? '' : printValue(item)),
  );
}

function ofLists(test: (left: readonly Value[], right: readonly Value[]) => boolean): Comparison {
  return (left, right) => isList(left) && isList(right) && test(left, right);
}
