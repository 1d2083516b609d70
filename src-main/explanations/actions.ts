import { RESERVED_ACTIONS } from '#shared/conversation/actions';
import { recordOf } from '#shared/conversation/memory';
import type { Source } from '#shared/problems/source';
import type { Explanation } from '#shared/trace/explanation';
import { documentsOf, eventsIn, explanation, type Course } from './course';
import { nearestFirst } from './nearness';
import { link, phrase } from './phrase';
import { firedIn, rulesIn, whyRule, type PlacedRule } from './rules';

const MOST_RULES = 3;

/** Why an action is or is not among those of the turn. `source` is whatever waits for it. */
export function whyAction(course: Course, action: string, source: Source): Explanation {
  const emitters = documentsOf(course, 'rules')
    .flatMap(rulesIn)
    .filter(({ actions }) => actions.includes(action));
  const whyEach = (rules: readonly Pick<PlacedRule, 'name' | 'source'>[]): Explanation[] =>
    rules.map((rule) => whyRule(course, rule));

  if (recordOf(course.turn, 'actions')?.includes(action)) {
    return explanation(
      'happened',
      source,
      `The action ${action} was emitted.`,
      whyEach(firedIn(course).filter(({ actions }) => actions.includes(action))),
    );
  }
  const erasure = eventsIn(course.trace.steps, 'ruleActions').find(({ erased }) => erased.includes(action));
  if (erasure)
    return explanation(
      'no-action',
      erasure.source,
      phrase`The action ${action} was erased by ${link('a later step', erasure.source)} with appendActions off.`,
    );
  if (emitters.length > 0) {
    return explanation(
      'no-action',
      source,
      `No rule emitted the action ${action}.`,
      whyEach(nearestFirst(course, emitters).slice(0, MOST_RULES)),
    );
  }
  const sentence =
    action === RESERVED_ACTIONS.start
      ? `${action} comes only in the opening turn.`
      : `No rule has the action ${action}.`;
  return explanation('no-action', source, sentence);
}
