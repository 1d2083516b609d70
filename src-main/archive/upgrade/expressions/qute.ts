// Writes lowered expressions in Qute.
import { OPERATORS } from '#main/engine/templates/syntax/condition';
import { printValue } from '#shared/values/print';
import { Decimal, isInt32, isInteger } from '#shared/values/value';
import {
  isComparison,
  literal,
  Untranslatable,
  type Comparison,
  type Constant,
  type Expression,
} from '../syntax/tree';
import { fill } from './build';
import { mayBeText, traitsOf } from './traits';

export const OPPOSITES: Readonly<Record<Comparison, Comparison>> = {
  '==': '!=',
  '!=': '==',
  '<': '>=',
  '<=': '>',
  '>': '<=',
  '>=': '<',
};

const ARITHMETIC: Readonly<Record<string, string>> = { '+': 'plus', '-': 'minus', '%': 'mod' };

/** Below something missing, these keys find a part of the server's "not found". */
const LEAKING_KEYS = /^(name|base|params)$/;

export function writeValue(node: Expression): string {
  switch (node.kind) {
    case 'literal':
      return writeConstant(node.value);
    case 'name':
      return node.name;
    case 'key': {
      const leaks = LEAKING_KEYS.test(node.key) && !traitsOf(node.owner).isPresent;
      const isPlain = /^[\p{L}_][\p{L}\p{N}_]*$/u.test(node.key) && !leaks;
      return isPlain
        ? `${writeOwner(node.owner)}.${node.key}`
        : writeCall(node.owner, 'get', [literal(node.key)]);
    }
    case 'index':
      return node.owner.kind === 'key' && node.index.kind === 'literal' && isInt32(node.index.value)
        ? `${writeValue(node.owner)}[${node.index.value}]`
        : writeCall(node.owner, 'get', [node.index]);
    case 'call':
      return writeCall(node.owner, node.method, node.args);
    case 'default':
      return writeCall(node.value, 'or', [node.fallback]);
    case 'join':
      return `str:concat(${writeArguments(node.parts)})`;
    case 'utility':
      if (node.name === 'strings.listJoin') throw new Untranslatable('Qute can join a list only to print it');
      return `${node.name.replace('.whole', '.deserialize').replace('.', ':')}(${writeArguments(node.args)})`;
    case 'choice':
    case 'not':
      break;
    case 'binary': {
      const method = ARITHMETIC[node.operator];
      if (!method) break;
      const turns = node.operator === '+' && node.left.kind === 'literal';
      return turns ? writeCall(node.right, method, [node.left]) : writeCall(node.left, method, [node.right]);
    }
  }
  throw new Untranslatable('Qute has no condition inside a value');
}

/** For `{#if}`. A `!` before a bracket is unreliable on the server, so each operator is inverted instead. */
export function writeTest(node: Expression, wanted = true, within?: '&&' | '||'): string {
  if (node.kind === 'literal') return String(Boolean(node.value) === wanted);
  if (node.kind === 'not') return writeTest(node.operand, !wanted, within);
  if (node.kind === 'choice') {
    return writeTest(fill('a && b || !a && c', node.test, node.yes, node.no), wanted, within);
  }
  if (node.kind === 'binary' && (node.operator === '&&' || node.operator === '||')) {
    const joint = (node.operator === '&&') === wanted ? '&&' : '||';
    const test = `${writeTest(node.left, wanted, joint)} ${joint} ${writeTest(node.right, wanted, joint)}`;
    return within && within !== joint ? `(${test})` : test;
  }
  if (node.kind === 'binary' && isComparison(node.operator)) {
    return writeComparison(node.left, wanted ? node.operator : OPPOSITES[node.operator], node.right);
  }
  return `${wanted ? '' : '!'}${writeOperand(node)}`;
}

function writeOperand(node: Expression): string {
  const operand = writeValue(node);
  if (OPERATORS.has(operand)) throw new Untranslatable(`Qute takes the name ${operand} for an operator`);
  return operand;
}

/** Ordering what is missing fails in Qute, and counted as 0 before. */
function writeComparison(left: Expression, operator: Comparison, right: Expression): string {
  const sides = [left, right];
  const nothing = literal(sides.map(traitsOf).every(mayBeText) ? '' : 0);
  const isOrdering = operator !== '==' && operator !== '!=';
  return sides
    .map((side) => writeOperand(isOrdering ? fill('a ?: b', side, nothing) : side))
    .join(` ${operator} `);
}

function writeCall(owner: Expression, method: string, args: readonly Expression[]): string {
  return `${writeOwner(owner)}.${method}(${writeArguments(args)})`;
}

function writeArguments(args: readonly Expression[]): string {
  return args.map(writeValue).join(',');
}

/** Nothing can be called on a literal, so a namespace has to hand it back first. */
function writeOwner(node: Expression): string {
  if (node.kind !== 'literal') return writeValue(node);
  return typeof node.value === 'string'
    ? `str:concat(${writeConstant(node.value)})`
    : `json:deserialize('${printValue(node.value)}')`;
}

function writeConstant(value: Constant): string {
  if (value instanceof Decimal) return `${value.value}d`;
  if (isInteger(value) && !isInt32(value)) return `${value}L`;
  if (typeof value !== 'string') return String(value);
  if (!value.includes("'")) return `'${value}'`;
  // Qute's quotes have no escapes.
  return value.includes('"')
    ? `str:concat(${value.split(/(')/).map(writeConstant).join(',')})`
    : `"${value}"`;
}
