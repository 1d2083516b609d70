import { matchesValue } from '../../paths/match';
import { decision, type CompileCondition } from '../condition';
import { describeValue, quote } from '../wording';

export const dynamicValueMatcher: CompileCondition<'dynamicvaluematcher'> = (configs) => {
  const { valuePath, equals, contains } = configs;
  const claims = [equals && `is ${quote(equals)}`, contains && `contains ${quote(contains)}`].filter(Boolean);
  return {
    expected: `${valuePath || 'the value'} ${claims.join(' or ') || 'is set and not false'}`,
    decide(scene) {
      if (!valuePath) return decision(false, 'no "valuePath" to read');
      const value = scene.valueAt(valuePath);
      return decision(matchesValue(value, configs), describeValue(value));
    },
  };
};
