import type { Fix } from '../warning';
import { termsOf, type PlacedCondition } from './outline';

/** Replaces a matcher of a comma list by one matcher for each item. */
export function asChoice(matcher: PlacedCondition<'inputmatcher' | 'actionmatcher'>): Fix {
  const { type, source } = matcher;
  const { occurrence } = matcher.configs;
  const key = type === 'inputmatcher' ? 'expressions' : 'actions';
  const conditions = termsOf(matcher).map(({ name }) => ({
    type,
    configs: { [key]: name, ...(occurrence !== 'currentStep' && { occurrence }) },
  }));
  // "Never a or b" is "never a and never b".
  const value = {
    type: 'connector',
    configs: { operator: occurrence === 'never' ? 'AND' : 'OR' },
    conditions,
  };
  return { title: 'Make it a choice', edits: [{ kind: 'set', source, value }] };
}
