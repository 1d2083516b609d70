// A step sees only what the steps before it have done. Outputs after templating are left to the checks of outputs.
import type { Pipeline, PipelineStep } from '#main/outline/pipeline';
import { inside } from '#shared/problems/source';
import { eachPipeline, type PipelineFinding } from '../family';
import { actionFlowOf, triggersOf } from '../rules/action-flow';
import { conditionsOfType, ruleStepsOf } from '../rules/outline';
import { absence, warning, type Fix } from '../warning';

export const stepOrder = eachPipeline((pipeline) =>
  [rulesBeforeParser, stepsBeforeRules].flatMap((inspect) => inspect(pipeline)),
);

/** Moves a step to the place of another, if both are in one workflow. */
function move(step: PipelineStep, other: PipelineStep, title: string): Fix | undefined {
  if (step.workflow !== other.workflow) return undefined;
  return { title, edits: [{ kind: 'move', source: step.source, to: other.source.path }] };
}

/** A file that runs twice gets its second chance. */
function runsAgain({ steps }: Pipeline, at: number): boolean {
  const [document] = steps[at]?.documents ?? [];
  return document !== undefined && steps.slice(at + 1).some(({ documents }) => documents.includes(document));
}

function rulesBeforeParser(pipeline: Pipeline): PipelineFinding[] {
  const parserAt = pipeline.steps.findIndex(({ type }) => type === 'parser');
  const parser = pipeline.steps[parserAt];
  return ruleStepsOf(pipeline).flatMap((rules) => {
    if ((parser && parserAt < rules.at) || runsAgain(pipeline, rules.at)) return [];
    const needsInput = conditionsOfType(rules, 'inputmatcher').some(
      ({ configs }) => !parser || configs.occurrence === 'currentStep',
    );
    if (!needsInput && !rules.expressionsAsActions) return [];
    const source = inside(rules.step.source, 'type');
    const fault = 'so they never see an expression.';
    if (!parser)
      return absence(
        'no-parser',
        source,
        `These rules read the input, but the agent has no parser, ${fault} Add a parser step before them.`,
      );
    const message = `These rules run before the parser, ${fault} Put the parser first.`;
    return warning(
      'rules-before-parser',
      source,
      message,
      move(parser, rules.step, 'Move the parser before the rules'),
    );
  });
}

function stepsBeforeRules(pipeline: Pipeline): PipelineFinding[] {
  const { steps } = pipeline;
  const flow = actionFlowOf(pipeline);
  const lastRulesAt = ruleStepsOf(pipeline).at(-1)?.at ?? -1;
  return steps.slice(0, Math.max(0, lastRulesAt)).flatMap((step, at) => {
    if (runsAgain(pipeline, at)) return [];
    const late = triggersOf(step)
      .flatMap((triggers) => [...triggers.keys()])
      .map((action) => ({ action, emittedAt: flow.firstEmittedAt(action) ?? -1 }))
      .filter(({ emittedAt }) => emittedAt > at);
    const rules = steps[late.reduce((last, { emittedAt }) => Math.max(last, emittedAt), -1)];
    if (!rules) return [];
    const message = `This step runs before the rules that emit "${late[0]?.action}", so it never sees that action. Put it after them.`;
    // Rules between two rule steps may read what this step stores, so only the author can reorder those.
    const fix = ruleStepsOf(pipeline).length === 1 ? move(step, rules, 'Move it after the rules') : undefined;
    return absence('step-before-rules', inside(step.source, 'type'), message, fix);
  });
}
