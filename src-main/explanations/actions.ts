import { RESERVED_ACTIONS } from '#shared/conversation/actions';
import { recordOf } from '#shared/conversation/memory';
import { listOf } from '#shared/dialogues/dialogue-file';
import { speakersIn } from '#shared/dialogues/speakers';
import type { Source } from '#shared/problems/source';
import type { Explanation } from '#shared/trace/explanation';
import { documentsOf, eventsIn, explanation, type Course } from './course';
import { whyDialogue } from './dialogues';
import { nearestFirst } from './nearness';
import { link, phrase } from './phrase';
import { firedIn, rulesIn, whyRule, type PlacedRule } from './rules';

const MOST_RULES = 3;

/** Why an action is or is not among those of the turn. `source` is whatever waits for it. */
export function whyAction(course: Course, action: string, source: Source): Explanation {
  const emitters = documentsOf(course, 'rules')
    .flatMap(rulesIn)
    .filter(({ actions }) => actions.includes(action));
  const speakers = documentsOf(course, 'dialogues')
    .flatMap(speakersIn)
    .filter(({ reply }) => listOf(reply.actions).includes(action));
  const answers = eventsIn(course.trace.steps, 'dialogue').filter(({ actions }) => actions.includes(action));
  const whyEach = (rules: readonly Pick<PlacedRule, 'name' | 'source'>[]): Explanation[] =>
    rules.map((rule) => whyRule(course, rule));

  if (recordOf(course.turn, 'actions')?.includes(action)) {
    return explanation('happened', source, `The action ${action} was emitted.`, [
      ...whyEach(firedIn(course).filter(({ actions }) => actions.includes(action))),
      ...answers.map((answer) => whyDialogue(course, answer)),
    ]);
  }
  const erasure = eventsIn(course.trace.steps, 'ruleActions').find(({ erased }) => erased.includes(action));
  if (erasure)
    return explanation(
      'no-action',
      erasure.source,
      phrase`The action ${action} was erased by ${link('a later step', erasure.source)} with appendActions off.`,
    );
  if (emitters.length + speakers.length > 0) {
    return explanation(
      'no-action',
      source,
      `No ${speakers.length > 0 ? 'dialogue or rule' : 'rule'} emitted the action ${action}.`,
      [
        ...whyEach(nearestFirst(course, emitters).slice(0, MOST_RULES)),
        ...speakers.slice(0, MOST_RULES).map((speaker) => whyDialogue(course, speaker)),
      ],
    );
  }
  const sentence =
    action === RESERVED_ACTIONS.start
      ? `${action} comes only in the opening turn.`
      : `No rule has the action ${action}.`;
  return explanation('no-action', source, sentence);
}
