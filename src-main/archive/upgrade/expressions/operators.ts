// What the old operators did depended on their operands. Here it is decided by the operands' traits.
import { binary, literal, Untranslatable, type Dialect, type Expression, isLogical } from '../syntax/tree';
import { asText, build, fill } from './build';
import { isNumeric, mayBeText, traitsOf } from './traits';

/** A remark on a rewrite: it may differ from the original, or it keeps what was probably a mistake. */
export type Doubt = (kind: 'unfaithful' | 'suspect', message: string) => void;

const IS_TRUE_TEXT = "!a.matches('(?i)false|no|off')";

/** A test that holds in `{#if}` where the lowered value counted as true. */
export function truthOf(node: Expression, dialect: Dialect | undefined): Expression {
  if (isLogical(node)) return node;
  if (node.kind === 'choice') {
    return fill('a && b || !a && c', node.test, truthOf(node.yes, dialect), truthOf(node.no, dialect));
  }
  const { type, isStoredAsText } = traitsOf(node);
  if (isStoredAsText)
    return fill(type === 'boolean' ? "a.toString() == 'true'" : 'a != null && a != 0', node);
  if (type === 'list' || type === 'object') return fill('a != null', node);
  if (type === 'boolean' || type === 'whole' || type === 'decimal') return node;
  if (node.kind === 'literal' && node.value === null) return literal(false);
  if (dialect === 'ognl') return type === 'text' ? fill("a.equalsIgnoreCase('true')", node) : node;
  return fill(`${type === 'text' ? 'a != null' : '(a || a.isEmpty)'} && ${IS_TRUE_TEXT}`, node);
}

/** As a part of joined text, where nothing was printed as `null`. */
export function joinTexts(parts: readonly Expression[]): Expression {
  return build({ kind: 'join', parts: parts.map((part) => fill("a ?: 'null'", part)) });
}

/** Its operands are lowered already. */
export function lowerBinary(node: Expression<'binary'>, doubt: Doubt): Expression {
  const { left, operator, right, dialect } = node;
  switch (operator) {
    case '&&':
    case '||':
      return build(binary(truthOf(left, dialect), operator, truthOf(right, dialect)));
    case '*':
    case '/':
      throw new Untranslatable(`Qute cannot ${operator === '*' ? 'multiply' : 'divide'}`);
    case '+':
      return dialect === 'ognl' ? addInOgnl(node, doubt) : addInThymeleaf(node, doubt);
    case '-':
    case '%':
      return calculate(node, doubt);
    default:
      return compare(node);
  }
}

function compare(node: Expression<'binary'>): Expression {
  const { left, operator, right, dialect } = node;
  const sides = [left, right].map(traitsOf);
  // Qute reads a text as a number beside a number, but compares two texts letter by letter.
  const areNumbers = sides.every(
    (side) => (side.isStoredAsText && side.type === 'whole') || (dialect === 'thymeleaf' && side.isNumeral),
  );
  if (areNumbers && !sides.some((side) => isNumeric(side) && !side.isStoredAsText)) {
    return build(binary(asWhole(fill("a ?: '0'", left)), operator, right));
  }
  const isStoredBoolean = sides.some((side) => side.isStoredAsText && side.type === 'boolean');
  return build(isStoredBoolean ? binary(asText(left), operator, asText(right)) : node);
}

function addInOgnl(node: Expression<'binary'>, doubt: Doubt): Expression {
  const { left, right } = node;
  const sides = [left, right].map(traitsOf);
  if (!sides.some(mayBeText)) return calculate(node, doubt);
  if (sides.every((side) => side.isNumeral)) {
    doubt(
      'suspect',
      'This + joins digits that are stored as text, so 4 + 1 gives 41. It did so before, too.',
    );
  }
  if (sides.some(({ type }) => type === 'text')) return joinTexts([left, right]);
  return build({ kind: 'default', value: build(node), fallback: joinTexts([left, right]) });
}

/** Thymeleaf adds whatever reads as a number, except a literal in quotes. */
function addInThymeleaf(node: Expression<'binary'>, doubt: Doubt): Expression {
  const sides = [node.left, node.right];
  const isWords = (side: Expression): boolean => {
    const traits = traitsOf(side);
    if (side.kind === 'join' || side.kind === 'literal') return traits.type === 'text';
    return traits.isNumeral === false && !isNumeric(traits);
  };
  if (sides.some(isWords)) return joinTexts(sides);
  const test = sides
    .filter((side) => !traitsOf(side).isNumeral)
    .map((side) => fill("a.toString().matches('-?[0-9]+')", side))
    .reduce((all, each) => fill('a && b', all, each), literal(true));
  return build({ kind: 'choice', test, yes: calculate(node, doubt), no: joinTexts(sides) });
}

function calculate({ left, operator, right, dialect }: Expression<'binary'>, doubt: Doubt): Expression {
  const [one, other] = [withoutFraction(left), withoutFraction(right)];
  const sides = [one, other].map(traitsOf);
  if (sides.some(({ type }) => type === 'decimal'))
    throw new Untranslatable('Qute cannot calculate with decimals');
  if (sides.every(({ type }) => type === 'unknown')) {
    doubt(
      'unfaithful',
      `Qute's ${operator} works on whole numbers only. Check that these are never decimals.`,
    );
  }
  const operand = (side: Expression): Expression =>
    dialect === 'ognl' && traitsOf(side).type === 'unknown' ? side : asWhole(side);
  const result = build(binary(operand(one), operator, operand(other)));
  // OGNL calculates in decimals if a text meets a number.
  const hasOneText = dialect === 'ognl' && sides.filter(({ type }) => type === 'text').length === 1;
  return hasOneText || one !== left || other !== right ? fill('a.doubleValue()', result) : result;
}

function withoutFraction(node: Expression): Expression {
  return node.kind === 'call' && node.method === 'doubleValue' && node.owner.kind === 'binary'
    ? node.owner
    : node;
}

export function asWhole(node: Expression): Expression {
  const { type, isStoredAsText } = traitsOf(node);
  return type === 'whole' && !isStoredAsText ? node : fill('#json.whole(a.toString())', node);
}
