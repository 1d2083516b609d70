// How close a rule came to firing. Only the order matters: it decides which misses an author is shown.
import { distance } from 'fastest-levenshtein';
import { printExpression, readExpressions, type Expression } from '#main/engine/expressions/expression';
import { recordOf } from '#shared/conversation/memory';
import type { Document } from '#shared/documents/kinds';
import { sourceKey, type Source } from '#shared/problems/source';
import type { Verdict } from '#shared/trace/rules';
import { documentsOf, eventsIn, type Course } from './course';
import { culpritOf, wantedBy } from './rules';

/** Below this, two spellings are different words rather than a slip. */
const LEAST_LIKENESS = 0.6;
const SAME_NAME = 0.4;
const MOST_TOKENS = 30;

export function nearestFirst<Rule extends { readonly source: Source }>(
  course: Course,
  rules: readonly Rule[],
): Rule[] {
  const scores = nearnessOfRules(course);
  const scoreOf = ({ source }: Rule): number => scores.get(sourceKey(source)) ?? 0;
  return [...rules].sort((a, b) => scoreOf(b) - scoreOf(a));
}

const cache = new WeakMap<Course, Map<string, number>>();

/** By `sourceKey`, for the rules that failed and had anything at all in their favour. */
export function nearnessOfRules(course: Course): ReadonlyMap<string, number> {
  let scores = cache.get(course);
  if (scores) return scores;
  cache.set(course, (scores = new Map<string, number>()));
  const likeness = likenessToInput(course);
  for (const { source, outcome, conditions } of eventsIn(course.trace.steps, 'rule')) {
    const culprit = outcome === 'fail' && culpritOf(conditions);
    const score = culprit
      ? shareMet(conditions) + Math.max(0, ...wantedBy(course, culprit).map(likeness))
      : 0;
    if (score > 0) scores.set(sourceKey(source), score);
  }
  return scores;
}

/** A negation holds in almost every turn, so it is no sign of being close. */
function shareMet(conditions: readonly Verdict[]): number {
  return (
    conditions.filter(({ type, outcome }) => outcome === 'success' && type !== 'negation').length /
    conditions.length
  );
}

/** From 0 to 1: the input has the expression in another place, one of its name, or nearly a word that means it. */
function likenessToInput(course: Course): (wanted: Expression) => number {
  const found = readExpressions(recordOf(course.turn, 'expressions:parsed') ?? '');
  const tokens = (course.turn.fields.input ?? '').toLowerCase().split(' ').slice(0, MOST_TOKENS);
  const scores = new Map<string, number>();
  const raise = (key: string, score: number): void =>
    void scores.set(key, Math.max(score, scores.get(key) ?? 0));
  const credit = (expression: Expression, score: number): void => {
    raise(printExpression(expression), score);
    raise(`${expression.name}(*)`, score);
  };

  for (const expression of found) {
    credit(expression, 1);
    raise(`${expression.name}(`, SAME_NAME);
  }
  for (const [spelling, meaning] of documentsOf(course, 'dictionary').flatMap(spellingsIn)) {
    const score = likenessOf(spelling.toLowerCase(), tokens);
    if (score >= LEAST_LIKENESS) for (const expression of readExpressions(meaning)) credit(expression, score);
  }
  return (wanted) => Math.max(scores.get(printExpression(wanted)) ?? 0, scores.get(`${wanted.name}(`) ?? 0);
}

function spellingsIn({ content: { words, phrases } }: Document<'dictionary'>): [string, string][] {
  return [
    ...words.map(({ word = '', expressions = '' }): [string, string] => [word, expressions]),
    ...phrases.map(({ phrase = '', expressions = '' }): [string, string] => [phrase, expressions]),
  ];
}

/** Against the most similar run of as many tokens. */
function likenessOf(spelling: string, tokens: readonly string[]): number {
  const length = spelling.split(' ').length;
  let best = 0;
  for (let start = 0; start < Math.max(1, tokens.length - length + 1); start++) {
    const typed = tokens.slice(start, start + length).join(' ');
    const longer = Math.max(typed.length, spelling.length);
    if (Math.min(typed.length, spelling.length) >= LEAST_LIKENESS * longer)
      best = Math.max(best, 1 - distance(typed, spelling) / longer);
  }
  return best;
}
