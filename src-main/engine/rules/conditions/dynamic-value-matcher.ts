import { printValue } from '#shared/values/print';
import { matchesValue } from '../../paths/match';
import { decision, type CompileCondition } from '../condition';
import type { Channel } from '../cues';
import { describeValue, quote } from '../wording';

/** For each rule set, so that its rules share one channel for each path. */
const CHANNELS = new WeakMap<object, Map<string, Channel>>();

export const dynamicValueMatcher: CompileCondition<'dynamicvaluematcher'> = (configs, { rulesByName }) => {
  const { valuePath, equals, contains } = configs;
  const claims = [equals && `is ${quote(equals)}`, contains && `contains ${quote(contains)}`].filter(Boolean);
  return {
    expected: `${valuePath || 'the value'} ${claims.join(' or ') || 'is set and not false'}`,
    needs:
      valuePath && equals && !contains
        ? [[{ channel: channelOf(valuePath, rulesByName), text: equals }]]
        : [],
    decide(scene) {
      if (!valuePath) return decision(false, 'no "valuePath" to read');
      const value = scene.valueAt(valuePath);
      return decision(matchesValue(value, configs), describeValue(value));
    },
  };
};

function channelOf(path: string, ruleSet: object): Channel {
  const channels = CHANNELS.get(ruleSet) ?? new Map<string, Channel>();
  const channel = channels.get(path) ?? { cues: (scene) => [printValue(scene.valueAt(path))] };
  CHANNELS.set(ruleSet, channels.set(path, channel));
  return channel;
}
