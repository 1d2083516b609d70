import { ANY_ACTION, RESERVED_ACTIONS } from '#shared/conversation/actions';
import { recordOf } from '#shared/conversation/memory';
import { sourceKey } from '#shared/problems/source';
import type { Explanation } from '#shared/trace/explanation';
import { documentsOf, eventsIn, explanation, named, whyNeverReached, type Course } from './course';
import { authorsActions, nearestDialogues, whyAnswered, whyNoDialogue } from './dialogues';
import { nearestFirst, nearnessOfRules, slipIn } from './nearness';
import { entriesIn, whyOutput } from './outputs';
import { link, phrase } from './phrase';
import { whyRule } from './rules';

const MOST_MISSES = 3;

/** The dialogues and rules that came closest to taking the turn. */
export function nearestMisses(course: Course): Explanation[] {
  return [...nearestDialogues(course), ...nearestRules(course)];
}

function nearestRules(course: Course): Explanation[] {
  const scores = nearnessOfRules(course);
  const near = eventsIn(course.trace.steps, 'rule').filter(({ source }) => scores.has(sourceKey(source)));
  return nearestFirst(course, near)
    .slice(0, MOST_MISSES)
    .map((rule) => {
      const miss = whyRule(course, rule);
      const slip = slipIn(course, rule);
      if (!slip) return miss;
      const hint = phrase`"${slip.typed}" is close to ${link(`"${slip.spelling}"`, slip.source)}.`;
      return { ...miss, ...phrase`${miss} ${hint}` };
    });
}

/** Why the bot said nothing. Undefined if it spoke. */
export function whySilent(course: Course): Explanation | undefined {
  const { bot, trace, turn, failure } = course;
  if (turn.fields.output?.length) return undefined;
  const agent = { file: bot.file, path: ['workflows'] };
  if (failure)
    return explanation(
      'step-not-run',
      failure.source,
      phrase`The turn ${link('failed', failure.source)}: ${failure.message}`,
    );

  const ofDialogues = whyNoDialogue(course);
  if (ofDialogues) return { ...ofDialogues, because: [...ofDialogues.because, ...nearestRules(course)] };

  const actions = authorsActions(course);
  const rulesStep = trace.steps.find(({ type }) => type === 'rules');
  if (actions.length === 0) {
    const fired = eventsIn(trace.steps, 'rule').find(({ outcome }) => outcome === 'success');
    if (fired)
      return explanation(
        'no-action',
        fired.source,
        phrase`${named(fired)} fired, but has no actions.`,
        nearestMisses(course),
      );
    const [firstGroup] = eventsIn(trace.steps, 'ruleGroup');
    if (!rulesStep)
      return explanation(
        'no-rule',
        agent,
        phrase`${link('This agent', agent)} has no rules step, so nothing emits an action.`,
      );
    return explanation(
      'no-rule',
      rulesStep.source,
      phrase`No ${link('rule', firstGroup?.source ?? rulesStep.source)} fired. ${describeInput(course)}`,
      nearestMisses(course),
    );
  }

  const sets = documentsOf(course, 'outputs');
  const answers = sets
    .flatMap(entriesIn)
    .filter(({ action }) => action !== undefined && actions.includes(action));
  const reasons = answers.map((entry) => whyOutput(course, entry));
  const empty = reasons.find(({ cause }) => cause === 'happened');
  if (empty) return { ...empty, cause: 'no-output', ...phrase`${empty} It has nothing to say.` };
  if (reasons[0]) return reasons[0];

  const unshown = eventsIn(trace.steps, 'llm-reply').at(-1);
  if (unshown) {
    const reason =
      typeof unshown.value === 'string' && unshown.value.trim() === ''
        ? 'the reply was blank.'
        : 'does not show the reply. Set "addToOutput" to true in its parameters.';
    const sentence = phrase`${link('This task', unshown.source)} asked its model, but ${reason}`;
    return explanation('no-output', unshown.source, sentence);
  }

  const [dialogues] = documentsOf(course, 'dialogues');
  if (dialogues && actions.length === 1 && actions[0] === RESERVED_ACTIONS.start) {
    const source = { file: dialogues.file, path: [] };
    return explanation(
      'no-output',
      source,
      phrase`${link(source.file, source)} has no greeting, so the bot does not greet.`,
    );
  }
  const [set] = sets;
  const isOpening = actions.length === 1 && actions[0] === RESERVED_ACTIONS.start;
  const untasked = isOpening ? undefined : whyNoTask(course, actions);
  if (!set) {
    const effect = isOpening ? 'it does not greet' : 'nothing answers its actions';
    const sentence = phrase`${link('This agent', agent)} has no output step with a file, so ${effect}.`;
    return untasked ?? explanation('no-output', agent, sentence);
  }
  const source = { file: set.file, path: ['outputSet'] };
  if (course.state === 'AWAITING_HUMAN') return whyNeverReached(course, 'Nothing has been said yet', source);
  const fired = eventsIn(trace.steps, 'rule').filter(({ outcome }) => outcome === 'success');
  const sentence = isOpening
    ? phrase`No ${link('output', source)} answers ${RESERVED_ACTIONS.start}, so the bot does not greet.`
    : phrase`No ${link('output', source)} answers ${actions.join(' or ')}.`;
  return explanation('no-output', source, sentence, [
    ...whyAnswered(course),
    ...(untasked ? [untasked] : []),
    ...fired.slice(0, MOST_MISSES).map((rule) => whyRule(course, rule)),
  ]);
}

/** Undefined if the agent has no LLM step, or a task does list one of the actions. */
function whyNoTask(course: Course, actions: readonly string[]): Explanation | undefined {
  const documents = documentsOf(course, 'llm');
  const wanted = documents
    .flatMap(({ content }) => content.tasks ?? [])
    .flatMap((task) => task.actions ?? []);
  if (!documents[0] || [ANY_ACTION, ...actions].some((action) => wanted.includes(action))) return undefined;
  const source = { file: documents[0].file, path: ['tasks'] };
  const sentence = phrase`No ${link('LLM task', source)} runs on ${actions.join(' or ')}, so no model was asked.`;
  return explanation('no-output', source, sentence);
}

function describeInput({ turn }: Course): string {
  const expressions = recordOf(turn, 'expressions:parsed');
  return expressions ? `The input was read as ${expressions}.` : 'The input gave no expressions.';
}
