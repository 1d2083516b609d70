// What a bot does with input that it does not understand.
import type { Pipeline } from '#main/outline/pipeline';
import { RESERVED_ACTIONS } from '#shared/conversation/actions';
import type { Finding } from '#shared/problems/problem';
import { inside } from '#shared/problems/source';
import { cached } from '../cached';
import { eachOfKind, eachPipeline, type PipelineFinding } from '../family';
import { absence, warning } from '../warning';
import { actionFlowOf } from './action-flow';
import { allHold, FIRST_TURN, gibberishAfterGreeting, possibleActions } from './foresight';
import { headOf, outlineOf, ruleStepsOf, type PlacedRule, type RuleOutline, type RuleStep } from './outline';

const FALLBACK_NAME = /fall.?back|(not|n.?t).?underst|no.?match|catch.?all/i;
const AT_START = { type: 'actionmatcher', configs: { actions: RESERVED_ACTIONS.start } };

/** A rule that fires in every turn is sound, unless its name says that it should not. */
function isCalledFallback({ name, actions, group }: PlacedRule): boolean {
  const isAlone = group.behaviorRules.length === 1;
  return [name, ...actions, isAlone ? (group.name ?? '') : ''].some((text) => FALLBACK_NAME.test(text));
}

function readsInput({ conditions }: RuleOutline): boolean {
  return conditions.some(({ type }) => type === 'inputmatcher');
}

export const strayFallbacks = eachOfKind('rules', (document) => {
  const outline = outlineOf(document);
  if (!readsInput(outline)) return [];
  return outline.groups
    .flatMap(({ stopsAtFirst, rules }) => (stopsAtFirst && rules.length > 1 ? [] : rules))
    .filter((rule) => rule.conditions.length === 0 && isCalledFallback(rule))
    .map((rule) =>
      warning(
        'fallback-always-fires',
        headOf(rule),
        'Every group runs, so this fallback fires even when another rule has answered. Put it last in the group of those rules, with the strategy executeUntilFirstSuccess.',
      ),
    );
});

export const fallbacks = eachPipeline((pipeline) => [...fallbacksAtStart(pipeline), ...noFallback(pipeline)]);

/** Rules without conditions that follow others in their group, none of which can fire in the first turn. */
const reachedAtStart = cached((steps: readonly RuleStep[]): PlacedRule[] =>
  steps.flatMap((step, position) => {
    if (!readsInput(step)) return [];
    const outlook = { ...FIRST_TURN, actions: possibleActions(steps.slice(0, position), FIRST_TURN) };
    return step.groups.flatMap(({ stopsAtFirst, rules }) => {
      const first = rules.find(({ conditions }) => allHold(conditions, outlook) !== false);
      return stopsAtFirst && first !== rules[0] && first?.conditions.length === 0 ? first : [];
    });
  }),
);

function fallbacksAtStart(pipeline: Pipeline): Finding[] {
  // Without another greeting, a last rule that shows the menu may be meant to open the conversation.
  const greets = actionFlowOf(pipeline).answers(RESERVED_ACTIONS.start, 'output');
  const value = [{ type: 'negation', conditions: [AT_START] }];
  return reachedAtStart(ruleStepsOf(pipeline))
    .filter((rule) => rule.actions.length > 0 && (greets || isCalledFallback(rule)))
    .map((rule) =>
      warning(
        'fallback-at-start',
        headOf(rule),
        `This fallback also fires in the first turn, before the user has said anything. Exclude ${RESERVED_ACTIONS.start}, or put a rule for it first.`,
        {
          title: 'Exclude the first turn',
          edits: [{ kind: 'set', source: inside(rule.source, 'conditions'), value }],
        },
      ),
    );
}

const actionsOnGibberish = cached((steps: readonly RuleStep[]) =>
  possibleActions(steps, gibberishAfterGreeting(steps)),
);

function noFallback(pipeline: Pipeline): PipelineFinding[] {
  const steps = ruleStepsOf(pipeline);
  const listener = steps.find(readsInput);
  const speaks = pipeline.steps.some(({ type }) => type === 'output' || type === 'llm');
  if (!listener || !speaks) return [];

  const actions = actionsOnGibberish(steps);
  const flow = actionFlowOf(pipeline);
  // `unknown` comes from expressionsAsActions, and is a fallback only if something reacts to it.
  if ([...actions].some((action) => action !== 'unknown' || flow.hasEffect(action))) return [];
  const source = { file: listener.document.file, path: ['behaviorGroups'], isKey: true };
  const message =
    'No rule fires for input that the bot does not understand, so it then says nothing. End the group with a rule for the expression *, and give its action an output or an LLM task.';
  return [absence('no-fallback', source, message)];
}
