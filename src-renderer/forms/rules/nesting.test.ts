import { expect, it } from 'vitest';
import { applyEditsToText } from '#shared/json-text/apply-edits';
import type { JsonPath } from '#shared/problems/source';
import type { Json } from '#shared/values/read-json';
import { valueAt } from '../kit/values';
import { arrival, dropped, inward, outward } from './nesting';

interface Part {
  readonly type: string;
  readonly conditions?: readonly Part[];
}

const RULE = {
  conditions: [
    { type: 'a' },
    { type: 'connector', conditions: [{ type: 'b' }, { type: 'negation' }] },
    { type: 'c' },
    { type: 'd' },
  ],
} as Json;

const at = (...positions: number[]): JsonPath => positions.flatMap((position) => ['conditions', position]);
const print = ({ conditions = [] }: Part): string =>
  conditions.map((part) => part.type + (part.conditions?.length ? `(${print(part)})` : '')).join(' ');

it.each<[JsonPath, JsonPath | undefined, string]>([
  [at(0), inward(RULE, at(0)), 'connector(a b negation) c d'],
  [at(2), inward(RULE, at(2)), 'a connector(b negation c) d'],
  [at(1, 0), inward(RULE, at(1, 0)), 'a connector(negation(b)) c d'],
  [at(1, 0), outward(at(1, 0)), 'a connector(negation) b c d'],
  [at(0), dropped(RULE, at(0), at(1, 1, 0), 'after'), 'connector(b negation(a)) c d'],
  [at(0), dropped(RULE, at(0), at(4), 'after'), 'connector(b negation) c d a'],
  [at(3), dropped(RULE, at(3), at(1, 0), 'after'), 'a connector(b d negation) c'],
  [at(1, 1), dropped(RULE, at(1, 1), at(1), 'before'), 'a negation connector(b) c d'],
])('moves %j to %j, and knows where it is then: %s', (path, to, expected) => {
  const text = applyEditsToText(JSON.stringify(RULE), [
    { kind: 'move', source: { file: '', path }, to: to! },
  ]);
  expect(print(JSON.parse(text) as Part)).toBe(expected);
  expect(valueAt(JSON.parse(text) as Json, ...arrival(path, to!))).toEqual(valueAt(RULE, ...path));
});

it('has no way into a plain condition, out of the rule or into itself', () => {
  expect(inward(RULE, at(3))).toBeUndefined();
  expect(outward(['behaviorRules', 0, ...at(0)])).toBeUndefined();
  expect(dropped(RULE, at(1), at(1, 0), 'before')).toBeUndefined();
});
