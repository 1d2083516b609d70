import type { Candidate, Reading } from '#shared/trace/parser';
import {
  numberOf,
  printExpression,
  printExpressions,
  readExpressions,
  type Expression,
} from '../expressions/expression';
import type { Turn } from '../turn/turn';
import type { Parse } from './parse';

const MATCH_LABELS: Partial<Record<Candidate['kind'], string>> = { phrase: ' [phrase]', regex: ' [regex]' };

/** Leaves what was found for rules, templates and clients. Finding nothing changes nothing. */
export function storeExpressions(turn: Turn, parse: Parse, append: boolean): void {
  if (parse.expressions.length === 0) return;
  const earlier = append ? turn.record('expressions:parsed') : undefined;
  const expressions = earlier === undefined ? parse.expressions : appendTo(readExpressions(earlier), parse);

  const printed = printExpressions(expressions);
  turn.setRecord('expressions:parsed', printed);
  turn.setField('expressions', printed);

  const intents = [...new Set(expressions.map(({ name }) => name))];
  turn.setRecord('intents', intents);
  // The server adds to this list even where it replaces the expressions, so names can repeat.
  turn.setField('intents', turn.current.fields.intents?.concat(intents) ?? intents);

  const matches = describeMatches(parse.winner);
  if (matches.length > 0) turn.setRecord('expressions:matches', matches);
}

/** Without repeats: numbers count by value, and `*` only as itself. */
function appendTo(earlier: readonly Expression[], { expressions, winner }: Parse): Expression[] {
  // These hold a token as it was typed, which is no number until the printed text has been read back.
  const typed = new Set(
    winner.items.flatMap(({ candidate: { kind, expressions } }) =>
      kind === 'unknown' || kind === 'phrase-word' ? expressions.flatMap(({ args }) => args) : [],
    ),
  );
  const identify = (expression: Expression): string => {
    const number = typed.has(expression) ? undefined : numberOf(expression);
    return String(number ?? `${JSON.stringify(expression.name)}(${expression.args.map(identify).join()})`);
  };
  const seen = new Set<string>();
  return [...earlier, ...expressions].filter((expression) => {
    const identity = identify(expression);
    return !seen.has(identity) && seen.add(identity);
  });
}

function describeMatches({ items }: Reading): string[] {
  const lines: string[] = [];
  for (const { candidate } of items) {
    for (const expression of candidate.expressions) {
      if (expression.name === 'unknown' || expression.name === 'unused') continue;
      const label = MATCH_LABELS[candidate.kind] ?? '';
      lines.push(`"${candidate.spelling}"${label} → ${printExpression(expression)}`);
    }
  }
  return lines;
}
