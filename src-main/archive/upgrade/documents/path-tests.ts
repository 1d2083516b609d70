// An OGNL test in a `valuePath`, as conditions of EDDI 6.
import { isInt32 } from '#shared/values/value';
import { fill } from '../expressions/build';
import { writeOperandPath, writePath } from '../expressions/path';
import { OPPOSITES, writeTest } from '../expressions/qute';
import { isNumeric, mayBeText, traitsOf } from '../expressions/traits';
import {
  childrenOf,
  isComparison,
  isLogical,
  literal,
  nodesOf,
  type Comparison,
  type Expression,
} from '../syntax/tree';
import { all, any, not, sizeMatcher, valueMatcher, type Bounds, type Test } from './conditions';

/** Has a Qute condition worked out before the rules run, and gives the test of its result. */
export type Delegate = (condition: string) => Test;

const MIRRORED: Readonly<Record<Comparison, Comparison>> = {
  '==': '==',
  '!=': '!=',
  '<': '>',
  '<=': '>=',
  '>': '<',
  '>=': '<=',
};

/**
 * Holds where the lowered expression gave `wanted`. Where it failed, as below a missing parent, it gave neither
 * true nor false. `granted` are the paths that are known to find something.
 */
export function testOf(
  node: Expression,
  wanted: boolean,
  delegate: Delegate,
  granted: ReadonlySet<string> = new Set(),
): Test {
  if (node.kind === 'literal') return Boolean(node.value) === wanted;
  if (node.kind === 'not') return testOf(node.operand, !wanted, delegate, granted);
  if (node.kind === 'choice')
    return testOf(fill('a && b || !a && c', node.test, node.yes, node.no), wanted, delegate, granted);
  const needed = ownersIn(node).filter(([path]) => !granted.has(path));
  const guards = needed.map(([path]) => valueMatcher(path));

  if (node.kind === 'binary' && (node.operator === '&&' || node.operator === '||')) {
    const inside = new Set([...granted, ...needed.map(([path]) => path)]);
    const isBoth = (node.operator === '&&') === wanted;
    const left = testOf(node.left, wanted, delegate, isBoth ? granted : inside);
    const right = testOf(node.right, wanted, delegate, inside);
    return isBoth ? all(left, right) : all(...guards, any(left, right));
  }

  const direct = matchersFor(node);
  if (!direct)
    return delegate(
      writeTest(
        guarded(
          node,
          wanted,
          needed.map(([, owner]) => owner),
        ),
      ),
    );
  const holdsForNothing = direct.holdsForNothing === wanted;
  return all(
    ...(holdsForNothing ? guards : []),
    direct.guard ?? true,
    wanted ? direct.test : not(direct.test),
  );
}

/** Tests a number, a size or a length. Undefined if no `sizematcher` can. */
export function measure(node: Expression, { min, max }: Bounds): Test | undefined {
  if (![min, max].every((bound) => bound === undefined || Math.abs(bound) < 2 ** 31 - 1)) return undefined;
  const member = node.kind === 'key' ? node.key : node.kind === 'call' ? node.method : undefined;
  if ('owner' in node && member === 'length' && writePath(node) === undefined) {
    // With a letter after them, digits are counted rather than read as a number.
    const text = writeOperandPath(node.owner);
    if (text === undefined || (max ?? 0) < 0) return text === undefined ? undefined : false;
    return sizeMatcher(`${text}+'x'`, {
      min: min !== undefined && min > 0 ? min + 1 : undefined,
      max: max === undefined ? max : max + 1,
    });
  }
  const path =
    'owner' in node && member === 'size' ? writePath(node.owner) : (writePath(node) ?? writeSum(node));
  return path === undefined || traitsOf(node).type === 'decimal'
    ? undefined
    : sizeMatcher(path, { min, max });
}

interface Matchers {
  readonly test: Test;
  /** Whether the test holds if the value is missing. */
  readonly holdsForNothing: boolean;
  /** What must hold for the test to have any result. */
  readonly guard?: Test;
}

function matchersFor(node: Expression): Matchers | undefined {
  if (node.kind === 'binary' && isComparison(node.operator)) {
    const { left, operator, right } = node;
    return left.kind === 'literal'
      ? comparison(right, MIRRORED[operator], left)
      : comparison(left, operator, right);
  }
  const [argument] = node.kind === 'call' ? node.args : [];
  const text = argument?.kind === 'literal' && typeof argument.value === 'string' ? argument.value : '';
  const owner = 'owner' in node ? writePath(node.owner) : undefined;
  if (node.kind === 'call' && owner && text && (node.method === 'contains' || node.method === 'equals')) {
    return { test: valueMatcher(owner, { [node.method]: text }), holdsForNothing: false };
  }
  const path = writePath(node);
  if (path && isNumeric(traitsOf(node))) return comparison(node, '!=', literal(0));
  return path ? { test: valueMatcher(path), holdsForNothing: false } : undefined;
}

function comparison(subject: Expression, operator: Comparison, other: Expression): Matchers | undefined {
  if (other.kind !== 'literal') return undefined;
  if (operator === '!=') {
    const equal = comparison(subject, OPPOSITES[operator], other);
    return equal && { ...equal, test: not(equal.test), holdsForNothing: !equal.holdsForNothing };
  }
  const { value } = other;
  if (isInt32(value)) return numberComparison(subject, operator, value);
  const path = writePath(subject.kind === 'call' && subject.method === 'toString' ? subject.owner : subject);
  if (!path || operator !== '==') return undefined;
  if (value === null) return { test: not(exists(path, subject)), holdsForNothing: true };
  const isMatchable = typeof value === 'boolean' || (typeof value === 'string' && value !== '');
  return isMatchable
    ? { test: valueMatcher(path, { equals: String(value) }), holdsForNothing: false }
    : undefined;
}

function numberComparison(
  subject: Expression,
  operator: Exclude<Comparison, '!='>,
  number: number,
): Matchers | undefined {
  const bounds: Bounds = {
    '==': { min: number, max: number },
    '<': { max: number - 1 },
    '<=': { max: number },
    '>': { min: number + 1 },
    '>=': { min: number },
  }[operator];
  const test = measure(subject, bounds);
  if (test === undefined) return undefined;
  const path = writePath(subject);
  const traits = traitsOf(subject);
  const mayBeWords = mayBeText(traits) && !traits.isNumeral;
  if (mayBeWords && !writeOperandPath(subject)) return undefined;
  // Four more digits take any number but 0 out of this range, while words stay as long as they are.
  const guard =
    !mayBeWords ||
    any(not(sizeMatcher(`${path}+'0000'`, { min: 1, max: 9999 })), sizeMatcher(`${path}`, { min: 10_000 }));
  // What is missing is ordered as 0, but does not equal it.
  if (path && operator === '==' && number === 0 && !traits.isPresent) {
    return { test: all(valueMatcher(path), test), guard, holdsForNothing: false };
  }
  return { test, guard, holdsForNothing: (bounds.min ?? 0) <= 0 && (bounds.max ?? 0) >= 0 };
}

/** A matcher without settings takes `false` for nothing. */
function exists(path: string, value: Expression): Test {
  const { type } = traitsOf(value);
  return any(
    valueMatcher(path),
    (type === 'boolean' || type === 'unknown') && valueMatcher(path, { equals: 'false' }),
  );
}

function writeSum(node: Expression): string | undefined {
  if (node.kind !== 'binary' || !/^[+-]$/.test(node.operator)) return undefined;
  const left = writeOperandPath(node.left);
  const right = node.right.kind === 'literal' ? String(Number(node.right.value)) : writePath(node.right);
  return left && right && `${left}${node.operator}${right}`;
}

/** What the expression reaches into first and may be missing, by path. One that lies above another is left out. */
function ownersIn(node: Expression): [string, Expression][] {
  const [first] = childrenOf(node);
  if (first && isLogical(node) && !(node.kind === 'binary' && isComparison(node.operator)))
    return ownersIn(first);
  const owners = new Map<string, Expression>();
  for (const part of nodesOf(node)) {
    const path = 'owner' in part && !traitsOf(part.owner).isPresent ? writePath(part.owner) : undefined;
    if (path && 'owner' in part) owners.set(path, part.owner);
  }
  const paths = [...owners.keys()];
  return [...owners].filter(
    ([path]) => !paths.some((other) => other.startsWith(`${path}.`) || other.startsWith(`${path}[`)),
  );
}

/** A template that fails would fail the turn, where the old condition was merely false. */
function guarded(node: Expression, wanted: boolean, owners: readonly Expression[]): Expression {
  const sides = node.kind === 'binary' ? [node.left, node.right] : [];
  const texts = sides.some((side) => isNumeric(traitsOf(side)))
    ? sides.filter((side) => mayBeText(traitsOf(side)))
    : [];
  const guards = [
    // A method of nothing gives nothing, which is false anyway.
    ...(node.kind === 'call' && wanted ? [] : owners.map((owner) => fill('a != null', owner))),
    ...texts.map((text) => fill("(a ?: '0').toString().matches('-?[0-9]+([.][0-9]+)?')", text)),
  ];
  return guards.reduceRight((rest, guard) => fill('a && b', guard, rest), wanted ? node : fill('!a', node));
}
