import { LIMITS } from '#shared/limits';
import { TurnFailure } from '../../turn/failure';
import { decision, type CompileCondition } from '../condition';
import { anyOf } from '../logic';
import { quote } from '../wording';

const REMEDY = 'Let fewer rules depend on each other.';

export const dependency: CompileCondition<'dependency'> = ({ reference }, { rulesByName, depth }) => ({
  expected: reference === undefined ? 'another rule applies' : `the rule ${quote(reference)} applies`,
  hasEffects: true,
  decide(scene) {
    if (reference === undefined) return decision(false, 'no "reference" that names one');
    const rules = rulesByName.get(reference);
    if (!rules) return decision(false, 'no rule of that name in this rule set');

    const obstacle = rules.find((rule) => rule.breaksDependencies)?.breaksDependencies;
    if (obstacle) {
      return {
        outcome: 'error',
        found: `Nothing can depend on the rule ${quote(reference)}, because ${obstacle}`,
      };
    }
    if (scene.depth + depth > LIMITS.nesting) {
      return { outcome: 'error', found: `Dependencies go deeper than ${LIMITS.nesting} levels. ${REMEDY}` };
    }
    scene.referenced += rules.length;
    if (scene.referenced > LIMITS.referencedRules) {
      // Thrown, so that the trace is spared all those verdicts.
      const limit = LIMITS.referencedRules.toLocaleString('en');
      throw new TurnFailure(`Dependencies ask for more than ${limit} rules in one step. ${REMEDY}`);
    }

    scene.depth += depth;
    const result = anyOf(rules, scene);
    scene.depth -= depth;
    const sole = rules.length === 1 ? result.children?.[0] : undefined;
    return sole ? { ...result, found: sole.found } : result;
  },
});
