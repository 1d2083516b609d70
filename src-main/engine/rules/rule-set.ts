import type { Content } from '#shared/documents/kinds';
import type { ConditionContent, ConditionType, GroupContent, RuleContent } from '#shared/documents/rules';
import { addTo } from '#shared/grouping';
import { inside, type Source } from '#shared/problems/source';
import type { DocumentCompiler, Refuse } from '../compile/step-type';
import type { Condition } from './condition';
import { CONDITION_COMPILERS } from './condition-types';
import type { Group } from './group';
import { makeRule, type Rule } from './rule';
import { indexRules } from './rule-index';

export interface RuleSet {
  readonly appendActions: boolean;
  readonly expressionsAsActions: boolean;
  readonly groups: readonly Group[];
}

export const ruleSets: DocumentCompiler<'rules', RuleSet> = { kind: 'rules', compile: compileRuleSet };

function compileRuleSet(content: Content<'rules'>, source: Source, refuse: Refuse): RuleSet {
  const rulesByName = new Map<string, Rule[]>();

  function compileGroup({ name, executionStrategy, behaviorRules }: GroupContent, place: Source): Group {
    const rules = behaviorRules.map((rule, at) => compileRule(rule, inside(place, 'behaviorRules', at)));
    return { source: place, name, strategy: executionStrategy, rules, index: indexRules(rules) };
  }

  function compileRule(written: RuleContent, place: Source): Rule {
    const rule = makeRule(written, compileConditions(written.conditions, place, 1), place);
    addTo(rulesByName, rule.name, rule);
    return rule;
  }

  function compileConditions(list: readonly ConditionContent[], parent: Source, depth: number): Condition[] {
    return list.map((written, at) => compileCondition(written, inside(parent, 'conditions', at), depth));
  }

  function compileCondition<Type extends ConditionType>(
    { type, configs, conditions }: ConditionContent<Type>,
    place: Source,
    depth: number,
  ): Condition {
    const test = CONDITION_COMPILERS[type](configs, {
      // The server refuses bad children even under a type that ignores them.
      children: compileConditions(conditions, place, depth + 1),
      depth,
      rulesByName,
      refuse: (code, message, setting) =>
        refuse(setting ? inside(place, 'configs', setting) : place, code, message),
    });
    return { type, source: place, ...test };
  }

  const { appendActions, expressionsAsActions, behaviorGroups } = content;
  const groups = behaviorGroups.map((group, at) => compileGroup(group, inside(source, 'behaviorGroups', at)));
  return { appendActions, expressionsAsActions, groups };
}
