// Steps that cut a turn short, or wipe out what earlier steps left.
import type { Pipeline } from '#main/outline/pipeline';
import { RESERVED_ACTIONS } from '#shared/conversation/actions';
import type { Finding } from '#shared/problems/problem';
import { inside } from '#shared/problems/source';
import { eachPipeline } from '../family';
import { changeTo, warning } from '../warning';
import { emittersIn, triggersOf } from './action-flow';
import { allHold, FIRST_TURN } from './foresight';
import { conditionsOfType, ruleStepsOf, type RuleStep } from './outline';

const { start, end, stop, catchInput } = RESERVED_ACTIONS;

export const reservedActions = eachPipeline((pipeline) =>
  ruleStepsOf(pipeline).flatMap((step) => [...farewells(step, pipeline), ...erasures(step, pipeline)]),
);

function isAnsweredAfter({ at }: RuleStep, action: string, { steps }: Pipeline): boolean {
  return steps.slice(at + 1).some((later) => triggersOf(later).some((triggers) => triggers.has(action)));
}

function farewells(step: RuleStep, pipeline: Pipeline): Finding[] {
  return (emittersIn(step.document).get(stop) ?? []).flatMap((rule) => {
    const lost = rule.actions.find((action) => isAnsweredAfter(step, action, pipeline));
    if (lost === undefined) return [];
    const source = inside(rule.source, 'actions', rule.actions.indexOf(stop));
    const message = `${stop} ends the turn right after these rules, so nothing answers "${lost}". Use ${end}, which lets the turn finish.`;
    return warning(
      'stop-before-farewell',
      source,
      message,
      lost === stop ? undefined : changeTo(source, end),
    );
  });
}

function erasures(step: RuleStep, pipeline: Pipeline): Finding[] {
  const loss = step.appendActions ? undefined : whatIsErased(step, pipeline);
  if (!loss) return [];
  const source =
    step.step.step.config.appendActions == null
      ? { file: step.document.file, path: ['appendActions'] }
      : inside(step.step.source, 'config', 'appendActions');
  const message = `When one of these rules fires, the step erases ${loss}. Set "appendActions" to true.`;
  return [warning('erased-by-step', source, message)];
}

function whatIsErased(step: RuleStep, pipeline: Pipeline): string | undefined {
  const steps = ruleStepsOf(pipeline);
  const earlier = steps.filter(({ at, document }) => at < step.at && document !== step.document);
  const own = emittersIn(step.document);

  const reserved = [end, catchInput].find(
    (action) => !own.has(action) && earlier.some(({ document }) => emittersIn(document).has(action)),
  );
  if (reserved) return `${reserved} from an earlier step, which then has no effect`;

  const counters = steps.flatMap((other) => conditionsOfType(other, 'occurrence'));
  const counted = new Set(counters.map(({ configs }) => configs.behaviorRuleName));
  const forgotten = earlier.flatMap(({ rules }) => rules).find(({ name }) => counted.has(name));
  if (forgotten) return `the record that "${forgotten.name}" fired, so an occurrence misses that turn`;

  const replacesStart = step.rules.some(
    ({ actions, conditions }) => actions.length > 0 && allHold(conditions, FIRST_TURN) === true,
  );
  return replacesStart && !own.has(start) && isAnsweredAfter(step, start, pipeline)
    ? `${start}, which a later step waits for`
    : undefined;
}
