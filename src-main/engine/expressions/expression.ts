import { LIMITS } from '#shared/limits';
import type { Expression } from '#shared/trace/parser';
import { trim } from './trim';

export type { Expression };

const WILDCARD = '*';
const NUMBER = /^(?:\d+(?:\.\d+)?|\.\d+)$/;
const NO_ARGUMENTS: readonly Expression[] = [];
/** The depth before a piece's first bracket. Its last one leads to 0. */
const OUTSIDE = -1;

/** Reads `a(x, y), b`. It never fails: there is no quoting, and whatever is malformed becomes a name. */
export function readExpressions(text: string): Expression[] {
  return readList(text, 0);
}

export function printExpressions(list: readonly Expression[]): string {
  return list.map(printExpression).join(', ');
}

export function printExpression({ name, args }: Expression): string {
  return args.length === 0 ? name : `${name}(${printExpressions(args)})`;
}

/** `name(argument)`, with the argument taken as one name whatever it holds. */
export function wrap(name: string, argument: string): Expression {
  return { name, args: [{ name: argument, args: NO_ARGUMENTS }] };
}

/** `*` on either side matches any one expression, and `007` matches `7.0`. */
export function expressionsMatch(left: Expression, right: Expression): boolean {
  if (left.name === WILDCARD || right.name === WILDCARD) return true;
  if (left.args.length !== right.args.length) return false;
  if (left.name === right.name) {
    return left.args.every((argument, at) => expressionsMatch(argument, right.args[at] as Expression));
  }
  const number = numberOf(left);
  return number !== undefined && number === numberOf(right);
}

/** The 32-bit value by which an unsigned number without arguments is compared. */
export function numberOf({ name, args }: Expression): number | undefined {
  return args.length === 0 && NUMBER.test(name) ? Math.fround(Number(name)) : undefined;
}

function readList(text: string, nesting: number): Expression[] {
  return splitPieces(trim(text)).map((piece) => readPiece(trim(piece), nesting));
}

function splitPieces(text: string): string[] {
  const pieces: string[] = [];
  let start = 0;
  let depth = OUTSIDE;
  for (let at = 0; at < text.length; at++) {
    const character = text[at];
    if (character === '(') {
      depth = depth === OUTSIDE ? 1 : depth + 1;
    } else if (character === ')' && --depth === 0) {
      pieces.push(text.slice(start, at + 1));
      depth = OUTSIDE;
      // The server takes the next character for a comma without looking: `a(x)bc(y)` is `a(x), c(y)`.
      start = at + 2;
    } else if (character === ',' && depth < 1 && at > 0 && text[at - 1] !== ')') {
      pieces.push(text.slice(start, at));
      start = at + 1;
    }
  }
  pieces.push(text.slice(start));
  return pieces.filter((piece) => piece !== '');
}

function readPiece(piece: string, nesting: number): Expression {
  const opening = piece.indexOf('(');
  const closing = piece.lastIndexOf(')');
  // A user can type any number of brackets, so what lies past the limit stays text.
  if (opening < 0 || closing < 0 || nesting >= LIMITS.nesting) return { name: piece, args: NO_ARGUMENTS };
  const name = trim(piece.slice(0, opening));
  const args = readList(piece.slice(opening + 1, closing), nesting + 1);
  return { name, args: name === 'negation' ? args.slice(0, 1) : args };
}
