// Properties that are set by no step, or later in the turn than they are read.
import type { Pipeline, PipelineStep } from '#main/outline/pipeline';
import { mentionsIn } from '#main/outline/mentions';
import { slotsOf } from '#main/outline/slots';
import { RESERVED_ACTIONS } from '#shared/conversation/actions';
import { groupBy } from '#shared/grouping';
import type { Finding } from '#shared/problems/problem';
import { inside } from '#shared/problems/source';
import { ofKind } from '../family';
import { stepAfter } from '../fixes';
import { documentsOf } from '../pipelines';
import {
  copiedBy,
  expressionProperties,
  listed,
  rulesOf,
  triggersOf,
  type Rule,
} from '../templates/knowledge';
import { propertyUses } from '../templates/names';
import { within } from '../templates/reading';
import { warning } from '../warning';
import { instructionsOf, type Setting } from './instructions';

export function timingFindings(pipeline: Pipeline): Finding[] {
  const first = pipeline.steps.find(({ type }) => type === 'properties');
  if (!first) return pipeline.isWhole ? withoutStep(pipeline) : [];
  return [...readTooEarly(pipeline, first), ...setTooLate(pipeline)];
}

function settingsOfStep({ workflow, documents, source }: PipelineStep): Setting[] {
  const inline = instructionsOf(workflow).filter((setting) => setting.source.path[1] === source.path[1]);
  return [...inline, ...documents.flatMap(instructionsOf)];
}

function withoutStep(pipeline: Pipeline): Finding[] {
  const documents = documentsOf(pipeline);
  const read = new Set(propertyUses(pipeline).map(({ use }) => use.keys[1]));
  // A rule may match `property(…)` like any other expression.
  const isMatched = (): boolean =>
    ofKind(documents, 'rules').some((rules) =>
      slotsOf(rules).some(({ kind, text }) => kind === 'expressions' && text.includes('property(')),
    );
  const expression = documents
    .flatMap(expressionProperties)
    .find(({ name }) => read.has(name) || !isMatched());
  const catching = ofKind(documents, 'rules')
    .flatMap(slotsOf)
    .find(({ role, text }) => text === RESERVED_ACTIONS.catchInput && role === 'defines');
  const anchor =
    pipeline.steps.find(({ type }) => type === 'rules') ??
    pipeline.steps.find(({ type }) => type === 'parser');
  const message =
    'Only a property step sets a property from this, and the agent has none. Add one; it may be empty.';
  return [expression, catching].flatMap((found) =>
    found
      ? warning('property-step-missing', found.source, message, anchor && stepAfter(anchor, 'property'))
      : [],
  );
}

/** The first property step runs its instructions before it sets `user_input` and the `property(…)` values. */
function readTooEarly(pipeline: Pipeline, step: PipelineStep): Finding[] {
  const readers = settingsOfStep(step).flatMap((setting) =>
    copiedBy(setting).flatMap((path) => {
      const name = /^properties\.([\w-]+)$/.exec(path)?.[1];
      return name ? { setting, name } : [];
    }),
  );
  if (readers.length === 0) return [];
  const arriving = arrivalsByAction(pipeline);
  return readers
    .filter(({ setting, name }) => setting.actions.some((action) => arriving.has(`${action} ${name}`)))
    .map(({ setting: { settings, source }, name }) => {
      const remedy =
        name === 'user_input'
          ? 'Use "valueString": "{memory.current.input}".'
          : 'Read it in a second property step.';
      const message = `The server sets ${name} only after the instructions of this step, so this reads an older value or none. ${remedy}`;
      return warning(
        'property-read-too-early',
        inside(source, settings.fromObjectPath ? 'fromObjectPath' : 'valueString'),
        message,
      );
    });
}

/** `ACTION NAME` for each property that arrives in the very turn in which a rule emits the action. */
function arrivalsByAction(pipeline: Pipeline): ReadonlySet<string> {
  const rules = rulesOf(pipeline);
  const asking = new Set(
    rules.flatMap(({ actions }) => (actions.includes(RESERVED_ACTIONS.catchInput) ? actions : [])),
  );
  const companions = groupBy(
    documentsOf(pipeline)
      .flatMap(slotsOf)
      .filter(
        ({ kind, role, text }) => kind === 'expressions' && role === 'defines' && text.includes('property('),
      )
      .map(mentionsIn)
      .flatMap((mentions) => {
        const names = mentions.filter(({ kind }) => kind === 'property').map(({ name }) => name);
        return mentions
          .filter(({ kind }) => kind === 'expression')
          .map(({ name }) => ({ expression: name, names }));
      }),
    ({ expression }) => headOf(expression),
  );
  const arrivalsIn = ({ conditions }: Rule): string[] =>
    conditions.flatMap((condition) => {
      if (condition.type === 'actionmatcher' && condition.configs.occurrence === 'lastStep')
        return listed(condition.configs.actions).some((action) => asking.has(action)) ? ['user_input'] : [];
      if (condition.type !== 'inputmatcher' || condition.configs.occurrence !== 'currentStep') return [];
      return listed(condition.configs.expressions).flatMap((wanted) =>
        (companions.get(headOf(wanted)) ?? [])
          .filter(({ expression }) => expression.startsWith(wanted.split('*', 1)[0] ?? ''))
          .flatMap(({ names }) => names),
      );
    });
  return new Set(
    rules.flatMap((rule) =>
      arrivalsIn(rule).flatMap((name) => rule.actions.map((action) => `${action} ${name}`)),
    ),
  );
}

function headOf(expression: string): string {
  return expression.split('(', 1)[0] ?? '';
}

/** An output prints a property that its own action sets, but only after the output has been rendered. */
function setTooLate(pipeline: Pipeline): Finding[] {
  const { steps } = pipeline;
  const rendering = steps.map(({ type }) => type).lastIndexOf('templating');
  const assignments = (some: readonly PipelineStep[]): Setting[] => some.flatMap(settingsOfStep);
  const late = assignments(steps.slice(rendering + 1).filter(({ type }) => type === 'properties'));
  if (rendering < 0 || late.length === 0) return [];
  const early = new Set(assignments(steps.slice(0, rendering)).map(({ settings }) => settings.name));
  const pending = new Set(
    late.flatMap(({ actions, settings: { name } }) =>
      early.has(name) ? [] : actions.map((action) => `${action} ${name}`),
    ),
  );
  return propertyUses(pipeline)
    .filter(
      ({ document, template, use }) =>
        document.kind === 'outputs' &&
        use.role === 'printed' &&
        !use.isGuarded &&
        pending.has(`${triggersOf(document, template)[0]} ${use.keys[1]}`),
    )
    .map(({ template, use }) => {
      const message = `The step that sets ${use.keys[1]} on this action runs after the templating step, so the server prints an older value or NOT_FOUND. Move the property step up.`;
      return warning('property-set-too-late', within(template, use.path), message);
    });
}
