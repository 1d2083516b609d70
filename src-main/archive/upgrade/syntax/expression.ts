// Reads Thymeleaf's standard expressions and OGNL. Every function here throws Untranslatable at a fault.
import { Decimal, toInteger } from '#shared/values/value';
import { Scanner } from './scanner';
import { literal, Untranslatable, type Dialect, type Expression, type Operator } from './tree';

/** From the loosest to the tightest. */
const RANKS: readonly RegExp[] = [
  /\|\||or\b/iy,
  /&&|and\b/iy,
  /==|!=|(?:eq|neq|ne)\b/y,
  /<=|>=|<|>|(?:lte|gte|lt|gt|le|ge)\b/y,
  /[+-]/y,
  /[*/%]|(?:div|mod)\b/y,
];

const SYMBOLS: Readonly<Record<string, Operator>> = {
  or: '||',
  and: '&&',
  eq: '==',
  ne: '!=',
  neq: '!=',
  lt: '<',
  gt: '>',
  le: '<=',
  lte: '<=',
  ge: '>=',
  gte: '>=',
  div: '/',
  mod: '%',
};

const WORDS = new Map([
  ['true', true],
  ['false', false],
  ['null', null],
]);

const ESCAPES: Readonly<Record<string, string>> = { n: '\n', r: '\r', t: '\t', b: '\b', f: '\f' };
const NAME = /[\p{L}_$][\p{L}\p{N}_$]*/uy;
const TOKEN = /[\p{L}_][\p{L}\p{N}_.-]*/uy;
const END = /$/y;

export function readExpression(text: string, dialect: Dialect): Expression {
  const scanner = new Scanner(text);
  const expression = readChoice(scanner, dialect);
  scanner.expect(END);
  return expression;
}

/** `item, status : ${list}` */
export function readIteration(text: string): { item: string; status: string; list: Expression } {
  const scanner = new Scanner(text);
  const item = scanner.expect(NAME);
  const status = scanner.take(/,/y) ? scanner.expect(NAME) : `${item}Stat`;
  scanner.expect(/:/y);
  const list = readChoice(scanner, 'thymeleaf');
  scanner.expect(END);
  return { item, status, list };
}

/** `a=${x}, b=${y}` */
export function readAssignments(text: string): [string, Expression][] {
  const scanner = new Scanner(text);
  const assignments: [string, Expression][] = [];
  do {
    const name = scanner.expect(NAME);
    scanner.expect(/=/y);
    assignments.push([name, readChoice(scanner, 'thymeleaf')]);
  } while (scanner.take(/,/y));
  scanner.expect(END);
  return assignments;
}

function readChoice(scanner: Scanner, dialect: Dialect): Expression {
  return scanner.nested((): Expression => {
    const test = readRank(scanner, dialect, 0);
    if (scanner.take(/\?\s*:/y))
      return { kind: 'default', value: test, fallback: readChoice(scanner, dialect) };
    if (!scanner.take(/\?/y)) return test;
    const yes = readChoice(scanner, dialect);
    const no = scanner.take(/:/y) ? readChoice(scanner, dialect) : literal(null);
    return { kind: 'choice', test, yes, no, dialect };
  });
}

function readRank(scanner: Scanner, dialect: Dialect, rank: number): Expression {
  const operators = RANKS[rank];
  if (!operators) return readUnary(scanner, dialect);
  let left = readRank(scanner, dialect, rank + 1);
  for (let written; (written = scanner.take(operators));) {
    const operator = SYMBOLS[written.toLowerCase()] ?? (written as Operator);
    left = { kind: 'binary', operator, left, right: readRank(scanner, dialect, rank + 1), dialect };
  }
  return left;
}

function readUnary(scanner: Scanner, dialect: Dialect): Expression {
  const number = scanner.take(/-?\d{1,30}(?:\.\d+[dfb]?|[lh])?/iy)?.replace(/[a-z]$/i, '');
  if (number) return literal(number.includes('.') ? new Decimal(Number(number)) : toInteger(BigInt(number)));
  const operator = scanner.take(/[!-]|not\b/y);
  if (!operator) return dialect === 'ognl' ? readChain(scanner) : readThymeleafValue(scanner);
  const operand = scanner.nested(() => readUnary(scanner, dialect));
  return operator === '-'
    ? { kind: 'binary', operator, left: literal(0), right: operand, dialect }
    : { kind: 'not', operand, dialect };
}

function readThymeleafValue(scanner: Scanner): Expression {
  if (scanner.take(/[$*]\{/y)) return readVariable(scanner);
  if (scanner.take(/\(/y)) return readUntil(scanner, 'thymeleaf', /\)/y);
  if (scanner.take(/\|/y)) return readSubstitution(scanner);
  if (scanner.take(/[#@~]\{/y)) throw new Untranslatable('Qute has no messages, links or fragments');
  if (scanner.take(/'/y)) return literal(readQuoted(scanner, /[^'\\]+/y).replace(/\\(['\\])/g, '$1'));
  const token = scanner.expect(TOKEN);
  const word = WORDS.get(token.toLowerCase());
  return literal(word === undefined ? token : word);
}

/** After `${`. Doubled braces ask for the value as text, which is how it is printed anyway. */
function readVariable(scanner: Scanner): Expression {
  return readUntil(scanner, 'ognl', scanner.takeRaw(/\{/y) ? /\}\}/y : /\}/y);
}

function readSubstitution(scanner: Scanner): Expression {
  const parts: Expression[] = [];
  while (!scanner.takeRaw(/\|/y)) {
    const text = scanner.takeRaw(/[^|$*]+|[$*](?!\{)/y);
    if (text === undefined) scanner.expect(/[$*]\{/y);
    parts.push(text === undefined ? readVariable(scanner) : literal(text));
  }
  return { kind: 'join', parts };
}

function readChain(scanner: Scanner): Expression {
  let owner = readOgnlValue(scanner);
  for (let step; (step = scanner.take(/[.[]/y));) {
    if (step === '[') owner = { kind: 'index', owner, index: readUntil(scanner, 'ognl', /\]/y) };
    else {
      const name = scanner.expect(NAME);
      owner = scanner.take(/\(/y)
        ? { kind: 'call', owner, method: name, args: readArguments(scanner) }
        : { kind: 'key', owner, key: name };
    }
  }
  return owner;
}

function readOgnlValue(scanner: Scanner): Expression {
  if (scanner.take(/\(/y)) return readUntil(scanner, 'ognl', /\)/y);
  const quote = scanner.take(/['"]/y);
  if (quote) return literal(unescapeJava(readQuoted(scanner, quote === '"' ? /[^"\\]+/y : /[^'\\]+/y)));
  const utility = scanner.take(/#\w+\.\w+|@[\w.]+@\w+/y);
  if (utility) {
    const args = scanner.take(/\(/y) ? readArguments(scanner) : [];
    return { kind: 'utility', name: utility.replace('#', ''), args };
  }
  const name = scanner.expect(NAME);
  const word = WORDS.get(name);
  return word === undefined ? { kind: 'name', name } : literal(word);
}

function readArguments(scanner: Scanner): Expression[] {
  if (scanner.take(/\)/y)) return [];
  const args = [readChoice(scanner, 'ognl')];
  while (scanner.expect(/[,)]/y) === ',') args.push(readChoice(scanner, 'ognl'));
  return args;
}

function readUntil(scanner: Scanner, dialect: Dialect, closer: RegExp): Expression {
  const expression = readChoice(scanner, dialect);
  scanner.expect(closer);
  return expression;
}

/** After the opening quote. Escapes stay as they are written. */
function readQuoted(scanner: Scanner, plain: RegExp): string {
  let text = '';
  for (let run; (run = scanner.takeRaw(plain) ?? scanner.takeRaw(/\\./sy));) text += run;
  scanner.expect(/['"]/y);
  return text;
}

function unescapeJava(text: string): string {
  return text.replace(/\\(?:u([\da-fA-F]{4})|(.))/gs, (_, code: string | undefined, character: string) =>
    code ? String.fromCharCode(parseInt(code, 16)) : (ESCAPES[character] ?? character),
  );
}
