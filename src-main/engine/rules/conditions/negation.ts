import { decision, type CompileCondition } from '../condition';
import { haveEffects, judgeUntil, notTrue, passOn } from '../logic';
import { shorten } from '../wording';

export const negation: CompileCondition<'negation'> = (_configs, { children: conditions, refuse }) => {
  if (conditions.length === 0) {
    refuse('no-conditions', 'This negation has nothing to negate. List its conditions under "conditions".');
  }
  const negated = shorten(conditions.map(({ expected }) => expected).join(' and '));
  return {
    expected: `not (${negated})`,
    children: conditions,
    hasEffects: haveEffects(conditions),
    decide(scene) {
      const { children, decisive } = judgeUntil(conditions, scene, (outcome) => outcome !== 'success');
      if (!decisive) return decision(false, negated, children);
      return decisive.outcome === 'fail'
        ? decision(true, notTrue(decisive), children)
        : passOn(decisive, children);
    },
  };
};
