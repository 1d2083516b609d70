import { recordOf } from '#shared/conversation/memory';
import { count } from '#shared/wording';
import { decision, type CompileCondition } from '../condition';
import { turnCounter } from '../history';
import { describeBounds, hasText, isWithin, readBound } from '../settings';
import { quote } from '../wording';

const FIRED = 'behavior_rules:success';

export const occurrence: CompileCondition<'occurrence'> = (configs, site) => {
  const name = configs.behaviorRuleName;
  const min = readBound(configs, 'minTimesOccurred', site);
  const max = readBound(configs, 'maxTimesOccurred', site);
  if (!hasText(name)) {
    site.refuse(
      'missing-setting',
      '"behaviorRuleName" is blank. Name the rule to count.',
      'behaviorRuleName',
    );
  }
  if (min === undefined && max === undefined) {
    const remedy = 'Set "minTimesOccurred" or "maxTimesOccurred" to 0 or more.';
    site.refuse('missing-setting', `This occurrence has no bound. ${remedy}`);
  }

  const bounds = { min, max };
  const countEarlier = turnCounter((turn) => recordOf(turn, FIRED)?.includes(name) ?? false);
  return {
    expected: `the rule ${quote(name)} fired in ${describeBounds(bounds)} ${(max ?? min) === 1 ? 'turn' : 'turns'}`,
    decide({ turn }) {
      const turns = countEarlier(turn.history) + (turn.record(FIRED)?.includes(name) ? 1 : 0);
      return decision(isWithin(turns, bounds), count(turns, 'turn'));
    },
  };
};
