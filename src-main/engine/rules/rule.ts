import type { RuleContent } from '#shared/documents/rules';
import type { Source } from '#shared/problems/source';
import type { Condition, Decision } from './condition';
import { allOf, needsOfAll } from './logic';
import type { Scene } from './scene';

/** A rule is a condition too, because dependencies ask it as one. */
export interface Rule extends Condition {
  readonly name: string;
  readonly actions: readonly string[];
  readonly children: readonly Condition[];
}

export function makeRule(
  { name, actions }: RuleContent,
  children: readonly Condition[],
  source: Source,
): Rule {
  return {
    type: 'rule',
    source,
    name,
    actions,
    children,
    expected: `the rule "${name}" applies`,
    needs: needsOfAll(children),
    breaksDependencies: children.find((child) => child.breaksDependencies)?.breaksDependencies,
    decide: (scene) => decideRule(name, children, scene),
  };
}

function decideRule(name: string, conditions: readonly Condition[], scene: Scene): Decision {
  // The server tells rules apart by name alone, so a namesake closes a circle as well.
  if (scene.openRules.includes(name)) {
    const circle = [...scene.openRules.slice(scene.openRules.indexOf(name)), name];
    const way = circle.map((each) => `"${each}"`).join(' → ');
    const remedy = 'Remove one of the dependencies, or rename a rule if two share a name.';
    return { outcome: 'error', found: `Rules depend on each other in a circle: ${way}. ${remedy}` };
  }
  scene.openRules.push(name);
  const result = allOf(conditions, scene);
  scene.openRules.pop();
  return result;
}
