// A rule set as flat lists, each item with its place. Every check of rules starts from these.
import { readExpressions, type Expression } from '#main/engine/expressions/expression';
import { mentionsIn } from '#main/outline/mentions';
import type { Pipeline, PipelineStep } from '#main/outline/pipeline';
import type { Document } from '#shared/documents/kinds';
import type { ConditionContent, ConditionType, GroupContent, RuleContent } from '#shared/documents/rules';
import { inside, type Source } from '#shared/problems/source';
import { cached } from '../cached';
import { isOfKind } from '../family';
import { areSame } from '../pipelines';

export interface PlacedGroup {
  readonly stopsAtFirst: boolean;
  readonly rules: readonly PlacedRule[];
}

export interface PlacedRule extends RuleContent {
  readonly source: Source;
  readonly group: GroupContent;
}

export type PlacedCondition<Type extends ConditionType = ConditionType> = ConditionContent<Type> & {
  readonly source: Source;
  readonly rule: PlacedRule;
};

export interface RuleOutline {
  readonly groups: readonly PlacedGroup[];
  readonly rules: readonly PlacedRule[];
  /** Nested ones too, unless they stand where the server ignores them. */
  readonly conditions: readonly PlacedCondition[];
}

/** A rule step with the settings that it runs by. */
export interface RuleStep extends RuleOutline {
  readonly step: PipelineStep;
  /** Its position among the pipeline's steps. */
  readonly at: number;
  readonly document: Document<'rules'>;
  readonly appendActions: boolean;
  readonly expressionsAsActions: boolean;
}

/** One name of a comma list. */
export interface Term {
  readonly name: string;
  readonly source: Source;
}

export const outlineOf = cached(({ file, content }: Document<'rules'>): RuleOutline => {
  const groups = content.behaviorGroups.map((group, position) => ({
    stopsAtFirst: group.executionStrategy === 'executeUntilFirstSuccess',
    rules: group.behaviorRules.map((rule, at) => ({
      ...rule,
      group,
      source: { file, path: ['behaviorGroups', position, 'behaviorRules', at] },
    })),
  }));
  const rules = groups.flatMap((group) => group.rules);
  return { groups, rules, conditions: rules.flatMap((rule) => conditionsIn(rule, rule)) };
});

function conditionsIn(parent: PlacedRule | PlacedCondition, rule: PlacedRule): PlacedCondition[] {
  return parent.conditions.flatMap((condition, at) => {
    const placed = { ...condition, rule, source: inside(parent.source, 'conditions', at) };
    return takesConditions(condition) ? [placed, ...conditionsIn(placed, rule)] : [placed];
  });
}

export function takesConditions({ type }: ConditionContent): boolean {
  return type === 'connector' || type === 'negation';
}

export function conditionsOfType<Type extends ConditionType>(
  { conditions }: RuleOutline,
  type: Type,
): PlacedCondition<Type>[] {
  return conditions.filter((condition) => condition.type === type) as PlacedCondition<Type>[];
}

const lastRuleSteps = new WeakMap<Document, readonly RuleStep[]>();

/** The list keeps its identity while only other files change, such as the outputs. */
export const ruleStepsOf = cached(({ agent, steps }: Pipeline): readonly RuleStep[] => {
  const inputsOf = (list: readonly RuleStep[]): unknown[] =>
    list.flatMap(({ step, at, document }) => [step.step, at, document]);
  const before = lastRuleSteps.get(agent);
  const now = findRuleSteps(steps);
  if (before && areSame(inputsOf(before), inputsOf(now))) return before;
  lastRuleSteps.set(agent, now);
  return now;
});

function findRuleSteps(steps: readonly PipelineStep[]): RuleStep[] {
  return steps.flatMap((step, at) => {
    const [document] = step.documents;
    if (!document || !isOfKind(document, 'rules')) return [];
    const setting = (name: 'appendActions' | 'expressionsAsActions'): boolean => {
      const written = step.step.config[name] ?? document.content[name];
      return written === true || (typeof written === 'string' && written.toLowerCase() === 'true');
    };
    const appendActions = setting('appendActions');
    const expressionsAsActions = setting('expressionsAsActions');
    return { ...outlineOf(document), step, at, document, appendActions, expressionsAsActions };
  });
}

export function settingOf({ source }: PlacedCondition, key: string): Source {
  return inside(source, 'configs', key);
}

/** A rule's name, or for want of one its actions. */
export function headOf({ name, source }: PlacedRule): Source {
  return inside(source, name ? 'name' : 'actions');
}

export function titleOf({ name }: PlacedRule): string {
  return name ? `"${name}"` : 'an unnamed rule';
}

export const expressionsWantedBy = cached((configs: { readonly expressions: string }): Expression[] =>
  readExpressions(configs.expressions),
);

export const actionsWantedBy = cached((configs: { readonly actions: string }): string[] =>
  configs.actions.split(',').flatMap((action) => action.trim() || []),
);

/** The exact places of a matcher's expressions or actions, in order. */
export function termsOf(condition: PlacedCondition<'inputmatcher' | 'actionmatcher'>): Term[] {
  const [kind, text] =
    condition.type === 'inputmatcher'
      ? (['expressions', condition.configs.expressions] as const)
      : (['actions', condition.configs.actions] as const);
  return mentionsIn({ kind, role: 'uses', text, source: settingOf(condition, kind) });
}
