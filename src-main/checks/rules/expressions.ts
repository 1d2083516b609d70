// Input matchers that wait for what the parser never yields.
import { printExpression, type Expression } from '#main/engine/expressions/expression';
import type { Source } from '#shared/problems/source';
import { eachPipeline, type PipelineFinding } from '../family';
import { guesser } from '../near-miss';
import { faultOfExpressions } from '../parser/expression-syntax';
import { meaningsOf, type Meanings } from '../parser/meanings';
import { absence, changeTo } from '../warning';
import { asChoice } from './choices';
import {
  conditionsOfType,
  expressionsWantedBy,
  ruleStepsOf,
  settingOf,
  termsOf,
  type PlacedCondition,
} from './outline';

type Matcher = PlacedCondition<'inputmatcher'>;
type Guess = (written: string) => string | undefined;

const FILTERS = new Map([
  ['unknown', 'includeUnknown'],
  ['unused', 'includeUnused'],
]);

export const expressionMistakes = eachPipeline((pipeline) => {
  // A missing parser gets one warning of its own, rather than one for each rule.
  if (!pipeline.steps.some(({ type }) => type === 'parser')) return [];
  const meanings = meaningsOf(pipeline);
  const guess = guesser(() => meanings.spellings());
  return ruleStepsOf(pipeline)
    .flatMap((step) => conditionsOfType(step, 'inputmatcher'))
    .flatMap((matcher) => inspect(matcher, meanings, guess));
});

function inspect(matcher: Matcher, meanings: Meanings, guess: Guess): PipelineFinding[] {
  const wanted = expressionsWantedBy(matcher.configs);
  if (wanted.length === 1 && wanted[0]?.name === 'empty') return [];
  if (wanted.every((expression) => meanings.yields(expression))) {
    if (!isChoice(wanted, meanings)) return [];
    const message =
      'A comma list asks for all of these side by side, in this order. For a choice, use an OR connector.';
    return [absence('comma-as-choice', settingOf(matcher, 'expressions'), message, asChoice(matcher))];
  }
  if (faultOfExpressions(matcher.configs.expressions)) return [];
  return termsOf(matcher).flatMap(({ source }, at) => {
    const expression = wanted[at];
    return !expression || meanings.yields(expression) ? [] : explain(expression, source, meanings, guess);
  });
}

function explain(wanted: Expression, source: Source, meanings: Meanings, guess: Guess): PipelineFinding {
  const text = printExpression(wanted);
  const setting = FILTERS.get(wanted.name);
  if (setting && !meanings.hasName(wanted.name)) {
    const message = `The parser drops ${wanted.name}(…), because its "${setting}" is false, so this is never found. Turn that on, or match "empty".`;
    return absence('filtered-expression', source, message);
  }

  const [count, otherCount] = [...meanings.argumentCounts(wanted.name)];
  if (count !== undefined && otherCount === undefined && count !== wanted.args.length) {
    const meant = count === 0 ? wanted.name : `${wanted.name}(${Array(count).fill('*').join(', ')})`;
    const message = `The number of arguments must agree, so "${text}" never matches. Write it like ${meant}.`;
    const isOpen = wanted.args.every(({ name }) => name === '*');
    return absence('argument-count', source, message, isOpen ? changeTo(source, meant) : undefined);
  }

  const meant = guess(text);
  const remedy = meant ? `Did you mean ${meant}?` : 'Add it to a dictionary, or correct it.';
  const message = `No dictionary or quick reply yields ${text}, so it is never found. ${remedy}`;
  return absence('unproduced-expression', source, message, meant ? changeTo(source, meant) : undefined);
}

/** Alternatives of one kind, such as `drink(tea), drink(coffee)`, or of buttons, of which a user presses one. */
function isChoice(wanted: readonly Expression[], meanings: Meanings): boolean {
  if (wanted.length < 2) return false;
  const texts = wanted.map(printExpression);
  if (new Set(texts).size < texts.length || texts.some((text) => text.includes('*'))) return false;
  if (meanings.yieldsTogether(wanted) || wanted.some((expression) => meanings.isOpen(expression)))
    return false;
  const areOfOneKind = wanted.every(({ name }) => name === wanted[0]?.name);
  return areOfOneKind || wanted.every((expression) => !meanings.isInDictionary(expression));
}
