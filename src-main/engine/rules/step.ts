import { inside, type Source } from '#shared/problems/source';
import { isList, type Value } from '#shared/values/value';
import type { StepType } from '../compile/step-type';
import type { Turn } from '../turn/turn';
import { failedRules, runGroup, type GroupResult } from './group';
import { ruleSets, type RuleSet } from './rule-set';
import { Scene } from './scene';

export const rulesStep: StepType = {
  name: 'rules',
  ids: ['ai.labs.behavior', 'ai.labs.rules'],
  documents: ruleSets,
  compile({ config }, source, compilation) {
    const written = compilation.load(ruleSets, config.uri, inside(source, 'config', 'uri'));
    if (!written) return undefined;
    const ruleSet = {
      groups: written.groups,
      appendActions: readSwitch(config.appendActions) ?? written.appendActions,
      expressionsAsActions: readSwitch(config.expressionsAsActions) ?? written.expressionsAsActions,
    };
    return (turn) => runRules(ruleSet, turn, source);
  },
};

/** In a step's settings, anything but `true` is false. */
function readSwitch(setting: unknown): boolean | undefined {
  if (setting == null) return undefined;
  return setting === true || (typeof setting === 'string' && setting.toLowerCase() === 'true');
}

function runRules(
  { groups, appendActions, expressionsAsActions }: RuleSet,
  turn: Turn,
  source: Source,
): void {
  const scene = new Scene(turn);
  const results = groups.map((group) => runGroup(group, scene));

  // Only now is anything stored, so that no rule sees the results of its own step.
  const names: string[] = [];
  const emitted = new Set<string>();
  for (const { fired } of results) {
    for (const { name, actions } of fired) {
      names.push(name);
      for (const action of actions) emitted.add(action);
    }
  }
  if (names.length > 0) {
    const earlier = appendActions ? (turn.record('behavior_rules:success') ?? []) : [];
    turn.setRecord('behavior_rules:success', union(earlier, names));
  }
  if (results.some(({ fired, tried }) => tried > fired.length)) {
    turn.deferRecord('behavior_rules:fail', listFailures(results, appendActions));
  }

  const fromRules = [...emitted];
  const fromExpressions = expressionsAsActions ? scene.expressions.map(({ name }) => name) : [];
  if (fromRules.length === 0 && fromExpressions.length === 0) return;
  const before = turn.actions;
  const actions = union(appendActions ? before : [], fromRules.concat(fromExpressions));
  const erased = appendActions ? [] : before.filter((action) => !actions.includes(action));
  turn.setActions(actions);
  turn.note({ kind: 'ruleActions', source, fromRules, fromExpressions, erased });
}

/** A function of its own, because the history keeps its result and should not keep the whole turn with it. */
function listFailures(
  results: readonly GroupResult[],
  append: boolean,
): (earlier: Value | undefined) => Value {
  return (earlier) => {
    const names = results.flatMap(failedRules).map(({ name }) => name);
    return union(append && isList(earlier) ? earlier : [], names);
  };
}

function union<Item>(first: readonly Item[], second: readonly Item[]): Item[] {
  return [...new Set(first.concat(second))];
}
