// What may end a path: `tags.length()`, `prices.sum()`.
import { printValue } from '#shared/values/print';
import { Decimal, isList, isMap, isNumber, toNumber, type Value } from '#shared/values/value';
import { PathError } from './syntax';

type PathFunction = (value: Value, argument: string) => Value;

const FUNCTIONS = new Map(
  Object.entries<PathFunction>({
    length: sizeOf,
    size: sizeOf,
    sum: ofNumbers(sum),
    min: ofNumbers((numbers) => numbers.reduce((a, b) => Math.min(a, b))),
    // The server starts from the smallest positive number, so its maximum is never below that.
    max: ofNumbers((numbers) => numbers.reduce((a, b) => Math.max(a, b), Number.MIN_VALUE)),
    avg: ofNumbers((numbers) => sum(numbers) / numbers.length),
    stddev: ofNumbers((numbers) => {
      const squares = sum(numbers.map((number) => number * number));
      return Math.sqrt(squares / numbers.length - sum(numbers) ** 2 / numbers.length / numbers.length);
    }),
    first: (value) => entryAt(value, 0),
    last: (value) => entryAt(value, -1),
    index: (value, argument) => entryAt(value, Math.trunc(Number(argument || NaN))),
    keys: (value) => (isMap(value) ? printValue([...value.keys()]) : null),
    concat: (value) => (isList(value) ? value.filter((item) => typeof item === 'string').join('') : ''),
  }),
);

export function callFunction(name: string, argument: string, value: Value): Value {
  const call = FUNCTIONS.get(name);
  if (!call) {
    const known = [...FUNCTIONS.keys()].join(', ');
    throw new PathError(`Botbench knows no function ${name}(). Use one of ${known}.`);
  }
  if (argument && name !== 'index') {
    throw new PathError(
      `Botbench does not read arguments of ${name}(). Put the path before it: prices.${name}().`,
    );
  }
  return call(value, argument);
}

function sizeOf(value: Value): Value {
  if (isList(value)) return value.length;
  return isMap(value) ? value.size : null;
}

function sum(numbers: readonly number[]): number {
  return numbers.reduce((a, b) => a + b, 0);
}

function ofNumbers(calculate: (numbers: readonly number[]) => number): PathFunction {
  return (value) => {
    const numbers = isList(value) ? value.filter(isNumber).map(toNumber) : [];
    if (numbers.length === 0) {
      throw new PathError('It calculates with something that is no list of numbers. Test for those first.');
    }
    return new Decimal(calculate(numbers));
  };
}

function entryAt(value: Value, index: number): Value {
  const entry = isList(value) && !Number.isNaN(index) ? value.at(index) : undefined;
  if (entry === undefined)
    throw new PathError('It asks for a list entry that is not there. Use [0] or [-1].');
  return entry;
}
