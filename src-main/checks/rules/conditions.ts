// Mistakes that show in one condition alone.
import { compileJsonPath } from '#main/engine/rules/json-path/json-path';
import { readInteger } from '#main/engine/rules/settings';
import type { ConditionContent, ConditionType } from '#shared/documents/rules';
import type { Edit } from '#shared/json-text/edit';
import type { Finding } from '#shared/problems/problem';
import { inside } from '#shared/problems/source';
import { eachOfKind } from '../family';
import { changeTo, warning } from '../warning';
import { outlineOf, settingOf, takesConditions, type PlacedCondition } from './outline';
import { inspectValuePath } from './value-paths';

type Inspect<Type extends ConditionType> = (condition: PlacedCondition<Type>) => Finding | undefined;

const INSPECTIONS: { readonly [Type in ConditionType]?: readonly Inspect<Type>[] } = {
  connector: [unknownOperator],
  negation: [negationOfSeveral],
  occurrence: [(condition) => impossibleBounds(condition, 'minTimesOccurred', 'maxTimesOccurred')],
  dynamicvaluematcher: [inspectValuePath, blankEquals],
  sizematcher: [
    inspectValuePath,
    sizeWithoutBounds,
    (condition) =>
      impossibleBounds(condition, 'min', 'max') ??
      impossibleBounds(condition, 'min', 'equal') ??
      impossibleBounds(condition, 'equal', 'max'),
  ],
  contextmatcher: [inspectJsonPath],
  deploymentContext: [tagMatches, deploymentEnvironment],
};

export const conditionMistakes = eachOfKind('rules', (document) =>
  outlineOf(document).conditions.flatMap((condition) => {
    // The table's type pairs each list with conditions of its type.
    const inspections = (INSPECTIONS[condition.type] ?? []) as readonly Inspect<ConditionType>[];
    return [ignoredConditions, ...inspections].flatMap((inspect) => inspect(condition) ?? []);
  }),
);

function ignoredConditions(condition: PlacedCondition): Finding | undefined {
  if (takesConditions(condition) || condition.conditions.length === 0) return undefined;
  const message = `The server ignores conditions inside a ${condition.type}. Put them beside it, or into a connector.`;
  return warning('ignored-conditions', { ...inside(condition.source, 'conditions'), isKey: true }, message);
}

function unknownOperator(condition: PlacedCondition<'connector'>): Finding | undefined {
  const { operator = 'AND' } = condition.configs;
  // Whoever writes "or" gets what they meant.
  if (operator === 'AND' || /^\s*(or|\|\|?)\s*$/i.test(operator) || condition.conditions.length < 2)
    return undefined;
  const source = settingOf(condition, 'operator');
  const message = `The server reads "${operator}" as OR, so one condition is enough. Write exactly AND or OR.`;
  const fix = /^\s*(and|&&?)\s*$/i.test(operator) ? changeTo(source, 'AND') : undefined;
  return warning('unknown-operator', source, message, fix);
}

/** Conditions of different kinds are a sound "not both". Several of one kind are nearly always "neither". */
function negationOfSeveral({ conditions, source }: PlacedCondition<'negation'>): Finding | undefined {
  const subjects = new Set(conditions.map(subjectOf));
  if (conditions.length < 2 || subjects.size > 1 || subjects.has(undefined)) return undefined;
  const list = inside(source, 'conditions');
  const connector = { type: 'connector', configs: { operator: 'OR' }, conditions: [] };
  const moves = conditions.map((_, at): Edit => ({
    kind: 'move',
    source: inside(list, 1),
    to: [...list.path, 0, 'conditions', at],
  }));
  return warning(
    'negation-of-several',
    inside(source, 'type'),
    'This negation succeeds unless all of its conditions hold at once. For "neither", put them into an OR connector; for "not both", into an AND connector.',
    {
      title: 'Make it "neither"',
      edits: [{ kind: 'insert', source: inside(list, 0), value: connector }, ...moves],
    },
  );
}

function subjectOf({ type, configs }: ConditionContent): string | undefined {
  if (type === 'inputmatcher' || type === 'actionmatcher') return `${type} ${configs.occurrence}`;
  if (type === 'dynamicvaluematcher' && configs.equals) return `${type} ${configs.valuePath}`;
  return type === 'contextmatcher' && configs.string ? `${type} ${configs.contextKey}` : undefined;
}

function boundOf({ configs }: PlacedCondition, key: string): number | undefined {
  const bound = readInteger((configs as Record<string, string | undefined>)[key]);
  return bound === -1 ? undefined : bound;
}

function impossibleBounds(condition: PlacedCondition, lower: string, upper: string): Finding | undefined {
  const [least, most] = [boundOf(condition, lower), boundOf(condition, upper)];
  if (least === undefined || most === undefined || least <= most) return undefined;
  const message = `"${lower}" is ${least} but "${upper}" is ${most}, so this condition never succeeds. Correct one of them.`;
  return warning('impossible-bounds', settingOf(condition, lower), message);
}

function sizeWithoutBounds(condition: PlacedCondition<'sizematcher'>): Finding | undefined {
  const { min, max, equal } = condition.configs;
  if ([min, max, equal].some((bound) => bound !== undefined && readInteger(bound) !== -1)) return undefined;
  const message =
    'A sizematcher without bounds never succeeds, not even inside a negation. Set "min", "max" or "equal".';
  return warning('size-without-bounds', inside(condition.source, 'type'), message);
}

function blankEquals(condition: PlacedCondition<'dynamicvaluematcher'>): Finding | undefined {
  const { equals, contains } = condition.configs;
  if (equals !== '' || contains) return undefined;
  const message =
    'The server takes a blank "equals" as absent, so any value succeeds. To test for an empty text, use a sizematcher with "equal": "0".';
  return warning('blank-equals', settingOf(condition, 'equals'), message);
}

function inspectJsonPath(condition: PlacedCondition<'contextmatcher'>): Finding | undefined {
  const { contextType, objectKeyPath, objectValue } = condition.configs;
  if (contextType !== 'object' || objectKeyPath === undefined) return undefined;
  const source = settingOf(condition, 'objectKeyPath');
  const { error } = compileJsonPath(objectKeyPath);
  if (error) {
    const message = `This is no JSONPath, so a turn that brings this context fails. ${error}`;
    return warning('malformed-json-path', source, message);
  }
  if (objectValue !== undefined || !/\[\s*\?\s*\(/.test(objectKeyPath)) return undefined;
  const message =
    'A filter yields a list even if nothing passes it, so it does not decide this condition. Set "objectValue" to the list that you expect, or negate a test for "[]".';
  return warning('filter-without-value', source, message);
}

function tagMatches(condition: PlacedCondition<'deploymentContext'>): Finding | undefined {
  if (!condition.configs.tagMatches?.trim()) return undefined;
  const message = 'The server gives agents no tags, so this condition never succeeds. Remove "tagMatches".';
  return warning('tag-never-matches', settingOf(condition, 'tagMatches'), message);
}

function deploymentEnvironment(condition: PlacedCondition<'deploymentContext'>): Finding | undefined {
  if (condition.configs.when?.toLowerCase() !== 'production') return undefined;
  const message =
    'Deploying to production does not make this true: it tests the server setting eddi.deployment.env, which is "development" unless changed. Set that on the server, then silence this warning.';
  return warning('deployment-setting', settingOf(condition, 'when'), message);
}
