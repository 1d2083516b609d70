import { TurnFailure } from '../../../turn/failure';

const LONGEST_EXPRESSION = 1000;
const TOKEN = /[\d.]+|\p{L}[\p{L}\d.]*|\S/gu;

const CONSTANTS = new Map([
  ['PI', Math.PI],
  ['E', Math.E],
]);

const { sqrt, cbrt, abs, ceil, floor, round, sign, exp, log, log10, sin, cos, tan, asin, acos, atan } = Math;
/** A function takes as many arguments as it declares. */
const FUNCTIONS = new Map<string, (...values: number[]) => number>(
  Object.entries({
    ...{ sqrt, cbrt, abs, ceil, floor, round, sign, exp, log, log10, sin, cos, tan, asin, acos, atan },
    signum: sign,
    toRadians: (degrees: number) => (degrees * Math.PI) / 180,
    toDegrees: (radians: number) => (radians * 180) / Math.PI,
    ...{ pow: Math.pow, min: Math.min, max: Math.max, atan2: Math.atan2 },
  }),
);

/** `^` binds rightwards, and a sign binds tighter than it: `-2^2` is 4. */
export function evaluateArithmetic(expression: string): number {
  if (expression.length > LONGEST_EXPRESSION)
    throw new TurnFailure(`The expression is longer than ${LONGEST_EXPRESSION} characters.`);
  const tokens = [...(expression.match(TOKEN) ?? [])].reverse();
  const take = (token: string): boolean => tokens.at(-1) === token && tokens.pop() === token;

  function unexpected(wanted: string, found: string | undefined): never {
    throw new TurnFailure(`Expected ${wanted}, but found ${found === undefined ? 'the end' : `"${found}"`}.`);
  }

  function demand(token: string): void {
    if (!take(token)) unexpected(`"${token}"`, tokens.at(-1));
  }

  function sum(): number {
    for (let value = product(); ;) {
      if (take('+')) value += product();
      else if (take('-')) value -= product();
      else return value;
    }
  }

  function product(): number {
    for (let value = power(); ;) {
      if (take('*')) value *= power();
      else if (take('/')) value /= power();
      else if (take('%')) value %= power();
      else return value;
    }
  }

  function power(): number {
    const base = operand();
    return take('^') ? base ** power() : base;
  }

  function operand(): number {
    if (take('-')) return -operand();
    if (take('+')) return operand();
    if (tokens.at(-1) === '(') return bracketed(1)[0] ?? NaN;
    const token = tokens.pop();
    if (/^(\d+\.?\d*|\.\d+)$/.test(token ?? '')) return Number(token);
    const name = token?.replace(/^Math\./, '') ?? '';
    const apply = FUNCTIONS.get(name);
    if (apply) return apply(...bracketed(apply.length));
    return CONSTANTS.get(name) ?? unexpected('a number, a constant or a function', token);
  }

  function bracketed(count: number): number[] {
    const values = Array.from({ length: count }, (_, at) => {
      demand(at === 0 ? '(' : ',');
      return sum();
    });
    demand(')');
    return values;
  }

  const value = sum();
  return tokens.length === 0 ? value : unexpected('an operator', tokens.at(-1));
}
