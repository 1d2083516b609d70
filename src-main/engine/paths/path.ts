import { printValue } from '#shared/values/print';
import {
  Decimal,
  isInt32,
  isNumber,
  toInteger,
  toNumber,
  type Value,
  type ValueMap,
} from '#shared/values/value';
import { trim } from '../expressions/trim';
import { enter, readSegments } from './segments';

const OPERATION = /^(.[^+-]*)([+-])(.+)$/s;
const WHOLE = /^[+-]?\d+$/;
const DECIMAL = /^([+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?)[df]?$/i;

/**
 * What a path finds; null for nothing.
 * A path that finds nothing is read once more, as a path, its first `+` or `-`, and an operand.
 */
export function readPath(path: string, data: ValueMap): Value {
  return follow(path, data) ?? calculate(path, data);
}

function follow(path: string, data: ValueMap): Value {
  return readSegments(path)?.reduce<Value>(enter, data) ?? null;
}

function calculate(path: string, data: ValueMap): Value {
  const [, before = '', operator, after = ''] = OPERATION.exec(path) ?? [];
  const left = follow(trim(before), data);
  if (left === null) return null;

  const right = follow(trim(after), data) ?? readOperand(trim(after));
  if (!isNumber(left) || !isNumber(right)) {
    return operator === '+' ? printValue(left) + printValue(right) : left;
  }
  const sign = operator === '+' ? 1 : -1;
  if (left instanceof Decimal || right instanceof Decimal) {
    return new Decimal(toNumber(left) + sign * toNumber(right));
  }
  return toInteger(BigInt.asIntN(64, BigInt(left) + BigInt(sign) * BigInt(right)));
}

/** The server reads a whole number beyond 32 bits as a decimal. */
function readOperand(text: string): Value {
  if (text.length >= 2 && text.startsWith("'") && text.endsWith("'")) return text.slice(1, -1);
  if (WHOLE.test(text) && isInt32(Number(text))) return Number(text);
  const digits = DECIMAL.exec(text)?.[1];
  return digits === undefined ? text : new Decimal(Number(digits));
}
