// What an agent's files tell about the data that its templates will meet.
import { mentionsIn } from '#main/outline/mentions';
import type { Pipeline } from '#main/outline/pipeline';
import { slotsOf } from '#main/outline/slots';
import { ROOTS } from '#main/outline/template-paths';
import { RESERVED_ACTIONS } from '#shared/conversation/actions';
import type { Document } from '#shared/documents/kinds';
import type { ConditionContent } from '#shared/documents/rules';
import { groupBy } from '#shared/grouping';
import type { Source } from '#shared/problems/source';
import { cached } from '../cached';
import { ofKind } from '../family';
import { documentsOf } from '../pipelines';
import { instructionsOf, type Setting } from '../properties/instructions';
import { readTemplate, templatesOf, type Template, type Use } from './reading';

export interface Rule {
  readonly actions: readonly (string | null)[];
  readonly conditions: readonly ConditionContent[];
}

export interface Named {
  readonly name: string;
  readonly source: Source;
}

const USER_INPUT = /^memory\.(current|last)\.input$/;

export const rulesOf = cached((pipeline: Pipeline): readonly Rule[] =>
  ofKind(documentsOf(pipeline), 'rules').flatMap(({ content }) =>
    content.behaviorGroups.flatMap(({ behaviorRules }) => behaviorRules),
  ),
);

const actionsIn = cached(
  (document: Document<'rules'>): ReadonlySet<string | null> =>
    new Set(
      document.content.behaviorGroups.flatMap(({ behaviorRules }) =>
        behaviorRules.flatMap(({ actions }) => actions),
      ),
    ),
);

/** For each rule set, the actions that its rules emit. */
export const emittedActions = cached((pipeline: Pipeline) =>
  ofKind(documentsOf(pipeline), 'rules').map(actionsIn),
);

export function isEmitted(pipeline: Pipeline, action: string): boolean {
  return emittedActions(pipeline).some((actions) => actions.has(action));
}

/** The entries of a comma list in a condition. */
export function listed(text = ''): string[] {
  return text.split(',').map((entry) => entry.trim());
}

/** The actions that come in the opening turn and in no other. */
export const startActions = cached((pipeline: Pipeline): ReadonlySet<string | null> => {
  const isOpening = ({ conditions }: Rule): boolean =>
    conditions.some(
      (condition) =>
        condition.type === 'actionmatcher' &&
        condition.configs.occurrence === 'currentStep' &&
        condition.configs.actions === RESERVED_ACTIONS.start,
    );
  const opening = rulesOf(pipeline).filter(isOpening);
  const actions = new Set(opening.flatMap((rule) => rule.actions));
  for (const rule of actions.size > 0 ? rulesOf(pipeline) : [])
    if (!isOpening(rule)) for (const action of rule.actions) actions.delete(action);
  return actions.add(RESERVED_ACTIONS.start);
});

/** The properties that `property(…)` expressions set. */
export const expressionProperties = cached((document: Document): readonly Named[] =>
  slotsOf(document)
    .filter(
      ({ kind, role, text }) => kind === 'expressions' && role === 'defines' && text.includes('property'),
    )
    .flatMap(mentionsIn)
    .filter(({ kind }) => kind === 'property'),
);

export const settingsOf = cached((pipeline: Pipeline): readonly Setting[] =>
  documentsOf(pipeline).flatMap(instructionsOf),
);

export const settingsByName = cached((pipeline: Pipeline) =>
  groupBy(settingsOf(pipeline), ({ settings }) => settings.name),
);

/** Every property that something in the agent sets. A name that is a template stands as it is written. */
export const propertyNames = cached((pipeline: Pipeline): ReadonlySet<string> => {
  return new Set([
    ...settingsOf(pipeline).flatMap(({ settings }) => settings.name ?? []),
    ...documentsOf(pipeline).flatMap((document) => expressionProperties(document).map(({ name }) => name)),
    ...(isEmitted(pipeline, RESERVED_ACTIONS.catchInput) ? ['user_input'] : []),
  ]);
});

/** The context entries that a document reads. `isObject` if it reads them as objects. */
export const contextReadIn = cached((document: Document): readonly (Named & { isObject: boolean })[] => {
  if (document.kind === 'rules') return contextInRules(document as Document<'rules'>);
  const inTemplates = templatesOf(document).flatMap(({ uses, source }) =>
    uses.filter(({ keys }) => keys[0] === 'context').map(({ keys }) => ({ keys, source })),
  );
  const inPaths = instructionsOf(document).map(({ settings, source }) => ({
    keys: settings.fromObjectPath.split('.'),
    source: { ...source, path: [...source.path, 'fromObjectPath'] },
  }));
  return [...inTemplates, ...inPaths].flatMap(({ keys: [root, name, field], source }) =>
    root === 'context' && name ? { name, source, isObject: /^[a-z]/i.test(field ?? '') } : [],
  );
});

function contextInRules({ file, content }: Document<'rules'>): (Named & { isObject: boolean })[] {
  const inCondition = (
    condition: ConditionContent,
    path: Source['path'],
  ): ReturnType<typeof contextInRules> => {
    if (condition.type !== 'contextmatcher')
      return condition.conditions.flatMap((child, at) => inCondition(child, [...path, 'conditions', at]));
    const { contextKey: name, contextType } = condition.configs;
    return [
      {
        name,
        isObject: contextType === 'object',
        source: { file, path: [...path, 'configs', 'contextKey'] },
      },
    ];
  };
  return content.behaviorGroups.flatMap(({ behaviorRules }, group) =>
    behaviorRules.flatMap(({ conditions }, rule) =>
      conditions.flatMap((condition, at) =>
        inCondition(condition, ['behaviorGroups', group, 'behaviorRules', rule, 'conditions', at]),
      ),
    ),
  );
}

/** The paths whose value an instruction copies as it is. */
export function copiedBy({ settings: { fromObjectPath, valueString = '' }, source }: Setting): string[] {
  if (fromObjectPath) return [fromObjectPath];
  return readTemplate(valueString, source)
    .uses.filter(isPrintedAsIs)
    .map(({ name }) => name);
}

/** Printed with no call on it, which might clean it. */
export function isPrintedAsIs({ role, path, keys }: Use): boolean {
  return (
    role === 'printed' &&
    path.parts.slice(keys.length).every(({ name }) => /^(\?:|or|trim|strip)$/.test(name))
  );
}

const typedProperties = cached((pipeline: Pipeline): ReadonlySet<string> => {
  const copies = settingsOf(pipeline).filter(
    (setting) =>
      setting.settings.scope !== 'secret' &&
      copiedBy(setting).some((name) => USER_INPUT.test(name) || name === 'properties.user_input'),
  );
  return new Set(
    ['user_input', ...copies.map(({ settings }) => settings.name)].map((name) => `properties.${name}`),
  );
});

/** Whether a path leads to what the user typed. */
export function isTypedByUser(pipeline: Pipeline, name: string): boolean {
  return USER_INPUT.test(name) || typedProperties(pipeline).has(name);
}

/** The templates that the server renders: all but those of outputs with no templating step after them. */
export const renderedDocuments = cached((pipeline: Pipeline): readonly Document[] => {
  const last = pipeline.steps.map(({ type }) => type).lastIndexOf('templating');
  const before = new Set(pipeline.steps.slice(0, last + 1).flatMap(({ documents }) => documents));
  return documentsOf(pipeline).filter((document) => document.kind !== 'outputs' || before.has(document));
});

/** The actions on which the template at this place is rendered. */
export function triggersOf(
  document: Document,
  { source: { path } }: Pick<Template, 'source'>,
): readonly (string | null)[] {
  const at = Number(path[1]);
  const [outputs] = ofKind([document], 'outputs');
  if (outputs) return [outputs.content.outputSet[at]?.action ?? null];
  const [calls] = ofKind([document], 'http');
  if (calls) return calls.content.httpCalls[at]?.actions ?? [];
  const [tasks] = ofKind([document], 'llm');
  if (tasks) return tasks.content.tasks[at]?.actions ?? [];
  const [tools] = ofKind([document], 'mcp');
  if (tools) return tools.content.mcpCalls[at]?.actions ?? [];
  return settingAt(document, path)?.actions ?? [];
}

const settingsByPlace = cached(
  (document: Document) =>
    new Map(instructionsOf(document).map((setting) => [setting.source.path.join(), setting])),
);

/** The instruction that a field belongs to. */
export function settingAt(document: Document, path: Source['path']): Setting | undefined {
  return settingsByPlace(document).get(path.slice(0, -1).join());
}

/** A path that starts at neither a root nor a local name. */
export function isBare({ keys: [head] }: Use): boolean {
  return head !== undefined && !ROOTS.has(head);
}
