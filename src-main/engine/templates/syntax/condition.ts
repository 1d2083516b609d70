import { readExpression } from './expression';
import { checkDepth, excerpt, refuse } from './fault';
import { readWords } from './parameters';
import { cut } from './pieces';
import type { Branch, Condition, Link, Operator, Piece, Span } from './tree';

export const OPERATORS: ReadonlyMap<string, Operator> = new Map(
  Object.entries({
    '>': ['gt'],
    '>=': ['ge'],
    '<': ['lt'],
    '<=': ['le'],
    '==': ['eq', 'is'],
    '!=': ['ne'],
    '&&': ['and'],
    '||': ['or'],
  }).flatMap(([operator, words]) => [operator, ...words].map((word) => [word, operator as Operator])),
);

/** From the tightest. `&&` and `||` rank equally, below these. */
const RANKS: readonly (readonly Operator[])[] = [
  ['>', '>=', '<', '<='],
  ['==', '!='],
];

export function readCondition(words: readonly Piece[], span: Span, depth = 0): Condition {
  checkDepth(span, depth);
  return chain(RANKS.reduce(group, readLinks(words, depth)), span);
}

/** `words` are those after `else if`. */
export function readElseCondition(
  words: readonly Piece[],
  span: Span,
): Pick<Branch, 'condition' | 'ignored'> {
  const condition = readCondition(words, span);
  const startsNegated = words[0]?.text.startsWith('!');
  if (!startsNegated || condition.kind !== 'chain' || !words.some(({ text }) => OPERATORS.has(text))) {
    return { condition };
  }
  // The server loses the `if` before a `!`, and then skips the first operand in its place.
  const { first, links } = condition;
  const nothing = { kind: 'literal', value: null, start: span.start, end: span.start } as const;
  return {
    ignored: first,
    condition: links.length > 2 ? { ...condition, first: nothing } : chain(links, span),
  };
}

function readLinks(words: readonly Piece[], depth: number): Link[] {
  const links: Link[] = [];
  let operator: Operator | undefined;
  let negated = false;
  for (const word of words) {
    if (word.text === '!') negated = true;
    else if (OPERATORS.has(word.text)) operator = OPERATORS.get(word.text);
    else {
      const operand = readOperand(word, depth);
      links.push({ operator, operand: negated ? { kind: 'not', operand } : operand });
      operator = undefined;
      negated = false;
    }
  }
  const last = words.at(-1);
  if (last && (operator || negated))
    refuse(last, `${last.text} has nothing after it. Add what it should test.`);
  return links;
}

function readOperand(word: Piece, depth: number): Condition {
  const { text } = word;
  if (text.startsWith('!!')) refuse(word, '!! is not an operator. Remove both marks.');
  if (text.startsWith('!')) return { kind: 'not', operand: readOperand(cut(word, 1), depth) };
  if (!text.startsWith('(')) return readExpression(word, depth);
  if (!text.endsWith(')')) refuse(word, `${excerpt(text)} goes on after its ). Put a space there.`);
  return readCondition(readWords(cut(word, 1, -1)), word, depth + 1);
}

/** Makes one operand of each run of these operators. A run also takes the bare operands that follow it. */
function group(links: readonly Link[], rank: readonly Operator[]): Link[] {
  const runs: { readonly head: Link; readonly rest: Link[] }[] = [];
  for (const link of links) {
    const run = runs.at(-1);
    const joins = link.operator ? rank.includes(link.operator) : run?.rest.length;
    if (run && joins) run.rest.push(link);
    else runs.push({ head: link, rest: [] });
  }
  return runs.map(({ head, rest }) =>
    rest.length === 0 ? head : { ...head, operand: { kind: 'chain', first: head.operand, links: rest } },
  );
}

function chain([first, ...links]: readonly Link[], span: Span): Condition {
  if (!first) refuse(span, 'The condition is empty. Say what to test, as in {#if properties.age > 17}.');
  return links.length === 0 ? first.operand : { kind: 'chain', first: first.operand, links };
}
