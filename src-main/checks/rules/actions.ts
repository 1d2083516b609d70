// Actions that are emitted but never awaited, or awaited but never emitted.
import { namesInDialogues } from '#main/outline/dialogue-names';
import type { Mention } from '#main/outline/mentions';
import { dialoguesOf, type Pipeline } from '#main/outline/pipeline';
import { inside, type Source } from '#shared/problems/source';
import { eachPipeline, type PipelineFinding } from '../family';
import { guesser, nearMiss } from '../near-miss';
import { absence, changeTo, warning } from '../warning';
import { actionFlowOf, emittersIn, RESERVED, triggersOf, type ActionFlow } from './action-flow';
import { asChoice } from './choices';
import {
  actionsWantedBy,
  conditionsOfType,
  ruleStepsOf,
  settingOf,
  termsOf,
  type PlacedCondition,
  type RuleStep,
} from './outline';

type Matcher = PlacedCondition<'actionmatcher'>;

/** END_CONVERSATION and the like, each with the name that the server knows. */
const REVERSED = new Map(RESERVED.map((action) => [action.split('_').reverse().join('_'), action]));

export const actionMistakes = eachPipeline((pipeline) => [
  ...withoutEffect(pipeline),
  ...neverEmitted(pipeline),
]);

function misspeltReserved(action: string, source: Source): PipelineFinding | undefined {
  const meant = REVERSED.get(action.toUpperCase()) ?? nearMiss(action, RESERVED);
  if (!meant) return undefined;
  const message = `"${action}" means nothing to the server. Write exactly ${meant}.`;
  return absence('misspelt-reserved-action', source, message, changeTo(source, meant));
}

function withoutEffect(pipeline: Pipeline): PipelineFinding[] {
  const flow = actionFlowOf(pipeline);
  const guess = guesser(() => flow.awaited().filter((action) => flow.firstEmittedAt(action) === undefined));
  const inRules = ruleStepsOf(pipeline)
    .filter(({ step }) => !step.generation)
    .flatMap(({ document }) => [...emittersIn(document)])
    .filter(([name]) => !flow.hasEffect(name))
    .flatMap(([name, rules]) =>
      rules.map((rule) => ({ name, source: inside(rule.source, 'actions', rule.actions.indexOf(name)) })),
    );
  const inDialogues = actionsInDialogues(pipeline, 'defines').filter(({ name }) => !flow.hasEffect(name));
  return [...inRules, ...inDialogues].map(({ name: action, source }) => {
    const meant = guess(action);
    const remedy = meant
      ? `Did you mean "${meant}"?`
      : 'Give it an output or remove it. If only your client reads it, silence this warning.';
    const message = `No output, call, property or rule reacts to "${action}". ${remedy}`;
    const fix = meant ? changeTo(source, meant) : undefined;
    return misspeltReserved(action, source) ?? absence('action-without-effect', source, message, fix);
  });
}

function actionsInDialogues(pipeline: Pipeline, wanted: Mention['role']): Mention[] {
  return dialoguesOf(pipeline).flatMap((document) =>
    namesInDialogues(document).mentions.filter(({ kind, role }) => kind === 'action' && role === wanted),
  );
}

/** Output entries are left to the checks of outputs. */
function neverEmitted(pipeline: Pipeline): PipelineFinding[] {
  const flow = actionFlowOf(pipeline);
  const guess = guesser(() => flow.emitted());
  const unproduced = (action: string, source: Source, consequence: string): PipelineFinding => {
    const meant = guess(action);
    const remedy = meant ? `Did you mean "${meant}"?` : 'Add it to a rule’s "actions", or correct the name.';
    const message = `No rule emits "${action}", so ${consequence}. ${remedy}`;
    const fix = meant ? changeTo(source, meant) : undefined;
    return (
      wildcard(action, source) ??
      misspeltReserved(action, source) ??
      absence('unproduced-action', source, message, fix)
    );
  };

  const steps = ruleStepsOf(pipeline);
  const inRules = steps.flatMap((step) => {
    // A rule set that runs twice sees, the second time, what it emitted the first.
    const lastRun = Math.max(
      ...steps.filter(({ document }) => document === step.document).map(({ at }) => at),
    );
    return conditionsOfType(step, 'actionmatcher').flatMap((matcher) => {
      const wanted = actionsWantedBy(matcher.configs);
      if (wanted.join() === 'empty') return [];
      const findings = wanted.flatMap((action, position) => {
        const emittedAt = flow.firstEmittedAt(action);
        const isInTime =
          emittedAt !== undefined && (emittedAt < lastRun || matcher.configs.occurrence !== 'currentStep');
        const source = isInTime ? undefined : termsOf(matcher)[position]?.source;
        if (!source) return [];
        return emittedAt === undefined
          ? unproduced(action, source, 'it is never found')
          : tooLate(action, source);
      });
      return findings.length > 0 ? findings : (exclusiveActions(matcher, flow, steps) ?? []);
    });
  });

  // A model may make any HTTP call as a tool, whatever its actions.
  const hasModel = pipeline.steps.some(({ type }) => type === 'llm');
  const inSteps = pipeline.steps
    .filter(({ type }) => type !== 'output' && !(hasModel && type === 'http'))
    .flatMap(triggersOf)
    .flatMap((triggers) => [...triggers])
    .filter(([action]) => action !== '*' && flow.firstEmittedAt(action) === undefined)
    .flatMap(([action, sources]) =>
      sources.map((source) => unproduced(action, source, 'it never sets this off')),
    );
  const deferred = actionsInDialogues(pipeline, 'uses')
    .filter(({ name }) => name !== '*' && flow.firstEmittedAt(name) === undefined)
    .map(({ name, source }) => unproduced(name, source, 'the dialogues never defer to it'));
  return [...inRules, ...inSteps, ...deferred];
}

function wildcard(action: string, source: Source): PipelineFinding | undefined {
  if (!action.includes('*')) return undefined;
  const message = `Actions are compared literally here, so "${action}" matches nothing. Name each action that you mean.`;
  return absence('wildcard-in-action', source, message);
}

function tooLate(action: string, source: Source): PipelineFinding {
  const message = `"${action}" is emitted only by this step or a later one, and a rule sees only earlier steps. Use a dependency, a later rule step, or "occurrence": "lastStep".`;
  return absence('action-too-late', source, message);
}

/** A list of actions that all come from different rules of one group, of which only one can fire. */
function exclusiveActions(
  matcher: Matcher,
  flow: ActionFlow,
  steps: readonly RuleStep[],
): PipelineFinding | undefined {
  const wanted = [...new Set(actionsWantedBy(matcher.configs))];
  if (wanted.length < 2 || steps.some(({ expressionsAsActions }) => expressionsAsActions)) return undefined;
  const emitters = wanted.map((action) => flow.emitters(action));
  const rules = emitters.flat();
  const group = rules[0]?.group;
  const areExclusive =
    group?.executionStrategy === 'executeUntilFirstSuccess' &&
    emitters.every((list) => list.length > 0) &&
    rules.every((rule) => rule.group === group) &&
    new Set(rules).size === rules.length;
  if (!areExclusive) return undefined;
  const message =
    'A comma list asks for all of these actions in one turn, and no turn has them all. For a choice, use an OR connector.';
  return warning('comma-as-choice', settingOf(matcher, 'actions'), message, asChoice(matcher));
}
