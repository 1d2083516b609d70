import { Decimal, isInteger, isNumber } from '#shared/values/value';
import { compareDigits, readDigits, type Digits } from '../java/digits';
import { areSame, isAbsent, isObject, isTruthy, type Datum } from './datum';
import { evaluate } from './evaluate';
import { describe } from './explain';
import type { Call } from './members/method';
import { fail } from './rendering';
import { OPERATORS } from './syntax/condition';
import { excerpt } from './syntax/fault';
import type { Case, Chain, Condition, Ordering } from './syntax/tree';

const ORDERINGS: Record<Ordering, (difference: number) => boolean> = {
  '>': (difference) => difference > 0,
  '>=': (difference) => difference >= 0,
  '<': (difference) => difference < 0,
  '<=': (difference) => difference <= 0,
};

export function holds(condition: Condition, call: Call): boolean {
  return isTruthy(valueOf(condition, call));
}

/** A case of `{#when}`. Unlike in `{#if}`, equality is strict and not found is not null. */
export function matchesCase(subject: Datum, { test, operands }: Case, call: Call): boolean {
  call.rendering.spend(1 + operands.length);
  const values = operands.map((operand) => evaluate(operand, call));
  const [value] = values;
  if (value === undefined) return true;
  const isAmong = values.some((other) => areSame(subject, other));
  if (test === undefined || test === 'in') return isAmong;
  if (test === 'ni' || test === '!in') return !isAmong;

  const operator = values.length > 1 ? undefined : OPERATORS.get(test === 'not' ? '!=' : test);
  if (operator === '!=') return !isAmong;
  if (operator && operator in ORDERINGS) return ORDERINGS[operator as Ordering](order(subject, value));
  return fail(
    `{#is ${excerpt(test)} …} is not a test. Give one value alone or after not, >, >=, < or <=, or several after in.`,
  );
}

function valueOf(condition: Condition, call: Call): Datum {
  call.rendering.spend(1);
  if (condition.kind === 'not') return !holds(condition.operand, call);
  if (condition.kind !== 'chain') return evaluate(condition, call);
  call.rendering.enter();
  const result = followChain(condition, call);
  call.rendering.leave();
  return result;
}

function followChain({ first, links }: Chain, call: Call): Datum {
  let result = valueOf(first, call);
  for (const { operator, operand } of links) {
    // A short cut ends the whole chain, whatever operators follow.
    if (operator === '&&' && !isTruthy(result)) return false;
    if (operator === '||' && isTruthy(result)) return true;
    const right = valueOf(operand, call);
    if (typeof right === 'string') call.rendering.spendOnText(right);

    if (operator === undefined) result = right;
    else if (operator === '&&' || operator === '||') result = isTruthy(right);
    else if (operator === '==' || operator === '!=') result = areAlike(result, right) === (operator === '==');
    else result = ORDERINGS[operator](order(result, right));
  }
  return result;
}

function areAlike(left: Datum, right: Datum): boolean {
  if (isAbsent(left) || isAbsent(right)) return isAbsent(left) && isAbsent(right);
  return areSame(left, right) || ((isNumber(left) || isNumber(right)) && order(left, right) === 0);
}

/** Two of a kind compare as they are. Any other pair is read as numbers. */
function order(left: Datum, right: Datum): number {
  if (typeof left === typeof right && typeof left !== 'object') return difference(left, right as typeof left);
  if (isObject(left) && isObject(right) && left.kind === 'character' && right.kind === 'character') {
    return difference(left.content, right.content);
  }
  const [leftDigits, rightDigits] = [digitsOf(left), digitsOf(right)];
  if (leftDigits && rightDigits) return compareDigits(leftDigits, rightDigits);
  const remedy =
    isAbsent(left) || isAbsent(right)
      ? 'Give a default, as in x.or(0).'
      : 'Compare two numbers or two texts.';
  return fail(
    `A condition compares ${describe(left)} with ${describe(right)}, which is impossible. ${remedy}`,
  );
}

function difference<T>(left: T, right: T): number {
  return Number(left > right) - Number(left < right);
}

function digitsOf(datum: Datum): Digits | undefined {
  if (datum instanceof Decimal) return readDigits(String(datum.value));
  return isInteger(datum) || typeof datum === 'string' ? readDigits(String(datum)) : undefined;
}
