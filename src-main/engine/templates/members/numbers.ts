import { Decimal, isInt32, isInteger, toNumber, type Integer } from '#shared/values/value';
import { fail } from '../rendering';
import { failOnNull, isLong, members, methodsOf, type Method } from './method';

type Numeric = Integer | Decimal;

const { method } = methodsOf<Numeric>();

export const NUMBER_MEMBERS = members<Numeric>({
  '+ plus': arithmetic((left, right) => left + right),
  '- minus': arithmetic((left, right) => left - right),
  mod: method(['int'], (left, [right]) => {
    if (!isInt32(left)) return undefined;
    return right === 0 ? fail('mod 0 divides by zero. Check the divisor first.') : (left % right) | 0;
  }),
  intValue: method([], (number) => Number(narrow(number, 32))),
  longValue: method([], (number) => narrow(number, 64)),
  floatValue: method([], (number) => new Decimal(toNumber(number), 32)),
  doubleValue: method([], (number) => new Decimal(toNumber(number))),
  compareTo: method(['any'], (left, [right]) => {
    if (right === null) failOnNull();
    if (isInteger(left) && isInteger(right) && isInt32(left) === isInt32(right)) return sign(left, right);
    const alike = left instanceof Decimal && right instanceof Decimal && left.bits === right.bits;
    return alike ? sign(left.value, right.value) : undefined;
  }),
});

/** Two 32-bit numbers give one, and wrap around; any other pair wraps at 64 bits. */
function arithmetic(calculate: (left: bigint, right: bigint) => bigint): Method<Numeric> {
  return method(['whole'], (left, [right]) => {
    if (!isLong(left)) return undefined;
    const exact = calculate(BigInt(left), BigInt(right));
    return isInt32(left) && isInt32(right) ? Number(BigInt.asIntN(32, exact)) : BigInt.asIntN(64, exact);
  });
}

/** A Java cast: a whole number loses its high bits, and a decimal stops at the end of the range. */
function narrow(number: Numeric, bits: number): bigint {
  if (isInteger(number)) return BigInt.asIntN(bits, BigInt(number));
  const bound = 1n << BigInt(bits - 1);
  if (number.value >= bound) return bound - 1n;
  return number.value < -bound ? -bound : BigInt(Math.trunc(number.value) || 0);
}

function sign(left: Integer, right: Integer): number {
  return Number(left > right) - Number(left < right);
}
