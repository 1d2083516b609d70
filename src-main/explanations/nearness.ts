// How close a rule came to firing. Only the order matters: it decides which misses an author is shown.
import { distance } from 'fastest-levenshtein';
import { printExpression, readExpressions, type Expression } from '#main/engine/expressions/expression';
import { recordOf } from '#shared/conversation/memory';
import type { Document } from '#shared/documents/kinds';
import { sourceKey, type Source } from '#shared/problems/source';
import type { RuleTriedEvent, Verdict } from '#shared/trace/rules';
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
      ? shareMet(conditions) +
        Math.max(0, ...wantedBy(course, culprit).map((wanted) => likeness(wanted).score))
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

/** A word of the input that is nearly one of a dictionary. */
export interface Slip {
  readonly typed: string;
  readonly spelling: string;
  readonly source: Source;
}

/** The slip of the pen that may have kept a rule from firing. */
export function slipIn(course: Course, { conditions }: RuleTriedEvent): Slip | undefined {
  const culprit = culpritOf(conditions);
  const wanted = culprit ? wantedBy(course, culprit) : [];
  return wanted.map(likenessToInput(course)).find(({ slip }) => slip)?.slip;
}

interface Likeness {
  /** From 0 to 1. */
  readonly score: number;
  readonly slip?: Slip;
}

const likenessesByCourse = new WeakMap<Course, ReadonlyMap<string, Likeness>>();

/** The input has the expression in another place, one of its name, or nearly a word that means it. */
function likenessToInput(course: Course): (wanted: Expression) => Likeness {
  const likenesses = likenessesByCourse.get(course) ?? likenessesIn(course);
  likenessesByCourse.set(course, likenesses);
  return (wanted) => better(likenesses.get(printExpression(wanted)), likenesses.get(`${wanted.name}(`));
}

function better(one: Likeness = { score: 0 }, other: Likeness = { score: 0 }): Likeness {
  return other.score > one.score ? other : one;
}

function likenessesIn(course: Course): Map<string, Likeness> {
  const found = readExpressions(recordOf(course.turn, 'expressions:parsed') ?? '');
  const tokens = (course.turn.fields.input ?? '').toLowerCase().split(' ').slice(0, MOST_TOKENS);
  const likenesses = new Map<string, Likeness>();
  const raise = (key: string, likeness: Likeness): void =>
    void likenesses.set(key, better(likenesses.get(key), likeness));
  const credit = (expression: Expression, likeness: Likeness): void => {
    for (const key of [printExpression(expression), `${expression.name}(*)`, expression.name])
      raise(key, likeness);
  };

  for (const expression of found) {
    credit(expression, { score: 1 });
    raise(`${expression.name}(`, { score: SAME_NAME });
  }
  for (const { spelling, meaning, source } of documentsOf(course, 'dictionary').flatMap(spellingsIn)) {
    const { score, typed } = nearestRun(spelling.toLowerCase(), tokens);
    if (score < LEAST_LIKENESS) continue;
    const slip = score < 1 ? { typed, spelling, source } : undefined;
    for (const expression of readExpressions(meaning)) credit(expression, { score, slip });
  }
  return likenesses;
}

function spellingsIn({
  file,
  content: { words, phrases },
}: Document<'dictionary'>): { spelling: string; meaning: string; source: Source }[] {
  return [
    ...words.map(({ word = '', expressions = '' }, at) => ({
      spelling: word,
      meaning: expressions,
      source: { file, path: ['words', at] },
    })),
    ...phrases.map(({ phrase = '', expressions = '' }, at) => ({
      spelling: phrase,
      meaning: expressions,
      source: { file, path: ['phrases', at] },
    })),
  ];
}

/** The most similar run of as many tokens. */
function nearestRun(spelling: string, tokens: readonly string[]): { score: number; typed: string } {
  const length = spelling.split(' ').length;
  let best = { score: 0, typed: '' };
  for (let start = 0; start < Math.max(1, tokens.length - length + 1); start++) {
    const typed = tokens.slice(start, start + length).join(' ');
    const longer = Math.max(typed.length, spelling.length);
    if (Math.min(typed.length, spelling.length) < LEAST_LIKENESS * longer) continue;
    const score = 1 - distance(typed, spelling) / longer;
    if (score > best.score) best = { score, typed };
  }
  return best;
}
