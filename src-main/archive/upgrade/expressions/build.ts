// Qute has no conditional, comparison or logic inside a value: only `{#if}` has them. So each node is built
// with its choices outside, and `f(c ? a : b)` becomes `c ? f(a) : f(b)`.
import { printValue } from '#shared/values/print';
import { readExpression } from '../syntax/expression';
import {
  call,
  childrenOf,
  isLogical,
  literal,
  mapChildren,
  Untranslatable,
  type Expression,
} from '../syntax/tree';
import { traitsOf } from './traits';

/** Moving choices outwards and filling in patterns both multiply nodes. */
const MOST_NODES = 1000;

const patterns = new Map<string, Expression>();
const sizes = new WeakMap<Expression, number>();

/** The simplest form of a node whose children are lowered. */
export function build(node: Expression): Expression {
  const built = simplify(node);
  if (sizeOf(built) > MOST_NODES) throw new Untranslatable('its rewrite would be too long to read');
  return built;
}

/** Fills in a pattern. It is OGNL with Qute's meaning, in which `a`, `b`, `c`… are the arguments. */
export function fill(pattern: string, ...args: readonly Expression[]): Expression {
  const substitute = (node: Expression): Expression => {
    if (node.kind === 'name') return args[node.name.charCodeAt(0) - 'a'.charCodeAt(0)] ?? node;
    const filled = mapChildren(node, substitute);
    const isJoin = filled.kind === 'utility' && filled.name === 'str.concat';
    return build(isJoin ? { kind: 'join', parts: filled.args } : filled);
  };
  const tree = patterns.get(pattern) ?? readExpression(pattern, 'ognl');
  patterns.set(pattern, tree);
  return substitute(tree);
}

export function asText(node: Expression): Expression {
  return build(call(node, 'toString'));
}

function simplify(node: Expression): Expression {
  if (node.kind === 'join') return joined(node.parts);
  if (node.kind === 'choice')
    return node.test.kind === 'literal' ? (node.test.value ? node.yes : node.no) : node;
  if (node.kind === 'not') return node.operand.kind === 'literal' ? literal(!node.operand.value) : node;
  if (node.kind === 'binary' && (node.operator === '&&' || node.operator === '||')) return shortCut(node);

  const choice = childrenOf(node).map(choiceIn).find(Boolean);
  if (choice) {
    const branch = (taken: Expression): Expression => build(replace(node, choice.node, taken));
    return { kind: 'choice', test: choice.test, yes: branch(choice.yes), no: branch(choice.no) };
  }
  return fold(node);
}

function fold(node: Expression): Expression {
  if ('owner' in node && isNull(node.owner)) return node.owner;
  if (node.kind === 'default') {
    return isNull(node.value) ? node.fallback : traitsOf(node.value).isPresent ? node.value : node;
  }
  if (node.kind === 'call' && node.method === 'toString') {
    if (node.owner.kind === 'literal') return literal(printValue(node.owner.value));
    if (traitsOf(node.owner).type === 'text') return node.owner;
  }
  if (node.kind === 'call' && node.method === 'length' && node.owner.kind === 'literal') {
    return literal(printValue(node.owner.value).length);
  }
  if (node.kind !== 'binary') return node;
  const { left, operator, right } = node;
  if (isNull(right) && (operator === '==' || operator === '!=') && traitsOf(left).isPresent) {
    return literal(operator === '!=');
  }
  if (left.kind !== 'literal' || right.kind !== 'literal') return node;
  if (typeof left.value !== 'number' || typeof right.value !== 'number') return node;
  if (operator === '+') return literal(left.value + right.value);
  return operator === '-' ? literal(left.value - right.value) : node;
}

function shortCut(node: Expression<'binary'>): Expression {
  const decisive = node.operator === '||';
  for (const [side, other] of [
    [node.left, node.right],
    [node.right, node.left],
  ] as const) {
    if (side.kind === 'literal') return Boolean(side.value) === decisive ? literal(decisive) : other;
  }
  return node;
}

function joined(written: readonly Expression[]): Expression {
  const parts: Expression[] = [];
  for (const part of written.flatMap((each) => (each.kind === 'join' ? each.parts : [each]))) {
    const last = parts.at(-1);
    if (part.kind !== 'literal') parts.push(part);
    else if (last?.kind !== 'literal') parts.push(literal(printValue(part.value)));
    else parts[parts.length - 1] = literal(printValue(last.value) + printValue(part.value));
  }
  const [only = literal('')] = parts;
  return parts.length <= 1 && only.kind === 'literal' ? only : { kind: 'join', parts };
}

interface Choice extends Pick<Expression<'choice'>, 'test' | 'yes' | 'no'> {
  readonly node: Expression;
}

function choiceIn(node: Expression): Choice | undefined {
  if (node.kind === 'choice') return { ...node, node };
  if (isLogical(node)) return { node, test: node, yes: literal(true), no: literal(false) };
  return node.kind === 'join' ? node.parts.map(choiceIn).find(Boolean) : undefined;
}

function replace(node: Expression, old: Expression, replacement: Expression): Expression {
  return mapChildren(node, (child) => {
    if (child === old) return replacement;
    return child.kind === 'join' ? build(replace(child, old, replacement)) : child;
  });
}

function isNull(node: Expression): boolean {
  return node.kind === 'literal' && node.value === null;
}

function sizeOf(node: Expression): number {
  const size = sizes.get(node) ?? childrenOf(node).reduce((sum, child) => sum + sizeOf(child), 1);
  sizes.set(node, size);
  return size;
}
