// Conditions of EDDI 6, and the shortest way to combine them.
import { toMap } from '#shared/values/value';
import { objectsAt, type Fields } from '../draft';

/** A condition, or its outcome if that is always the same. */
export type Test = Fields | boolean;

export interface Bounds {
  readonly min?: number;
  readonly max?: number;
}

export function valueMatcher(
  valuePath: string,
  settings: { equals?: string; contains?: string } = {},
): Fields {
  return toMap({ type: 'dynamicvaluematcher', configs: { valuePath, ...settings } });
}

/** The server takes a bound of -1 for none, so that one is said by its opposite. */
export function sizeMatcher(valuePath: string, { min, max }: Bounds): Test {
  if (min === -1) return all(not(sizeMatcher(valuePath, { max: -2 })), sizeMatcher(valuePath, { max }));
  if (max === -1) return all(sizeMatcher(valuePath, { min }), not(sizeMatcher(valuePath, { min: 0 })));
  if (min === undefined && max === undefined) return true;
  const bounds = min === max ? { equal: String(min) } : { min: min?.toString(), max: max?.toString() };
  return toMap({ type: 'sizematcher', configs: { valuePath, ...bounds } });
}

export function not(test: Test): Test {
  if (typeof test === 'boolean') return !test;
  return test.get('type') === 'negation' ? all(...objectsAt(test, 'conditions')) : negation(test);
}

export function all(...tests: readonly Test[]): Test {
  return connect('AND', tests);
}

export function any(...tests: readonly Test[]): Test {
  return connect('OR', tests);
}

/** As a single condition. The path `memory` always finds something. */
export function conditionOf(test: Test): Fields {
  if (typeof test !== 'boolean') return test;
  return test ? valueMatcher('memory') : negation(valueMatcher('memory'));
}

/** As a list of conditions that must all hold. */
export function conditionsOf(test: Test): Fields[] {
  return test === true ? [] : operandsOf('AND', conditionOf(test));
}

function negation(condition: Fields): Fields {
  return toMap({ type: 'negation', conditions: [condition] });
}

function connect(operator: 'AND' | 'OR', tests: readonly Test[]): Test {
  const decisive = operator === 'OR';
  if (tests.includes(decisive)) return decisive;
  const conditions = tests.flatMap((test) => (typeof test === 'boolean' ? [] : operandsOf(operator, test)));
  if (conditions.length <= 1) return conditions[0] ?? !decisive;
  return toMap({ type: 'connector', configs: { operator }, conditions });
}

function operandsOf(operator: string, condition: Fields): Fields[] {
  const isSame =
    condition.get('type') === 'connector' && objectsAt(condition, 'configs')[0]?.get('operator') === operator;
  return isSame ? objectsAt(condition, 'conditions') : [condition];
}
