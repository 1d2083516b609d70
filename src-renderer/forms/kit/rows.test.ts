import { expect, it } from 'vitest';
import type { JsonPath, Source } from '#shared/problems/source';
import { dropOn, nearest, rowsOf, stepFrom } from './rows';

const at = (...path: JsonPath): Source => ({ file: 'rules/a.json', path: ['behaviorGroups', ...path] });
const rule = (group: number, index: number): Source => at(group, 'behaviorRules', index);
const GROUPS = [{ rules: ['a', 'b'] }, { behaviorRules: ['c'] }];
const ROWS = rowsOf(at(), GROUPS, 'behaviorRules');

it('steps an inner item across the edge of its group, and no further than the last', () => {
  const [, a, b, , c] = ROWS;
  expect(stepFrom(b!, 1, GROUPS)).toEqual(rule(1, 0).path);
  expect(stepFrom(c!, -1, GROUPS)).toEqual(rule(0, 2).path);
  expect([stepFrom(a!, -1, GROUPS), stepFrom(c!, 1, GROUPS)]).toEqual([undefined, undefined]);
});

it('allows for the gap that a dragged item leaves', () => {
  expect(dropOn(rule(0, 0), rule(0, 1), 'after')).toEqual(rule(0, 1).path);
  expect(dropOn(rule(1, 0), rule(0, 1), 'after')).toEqual(rule(0, 2).path);
  expect(dropOn(at(0), rule(1, 0), 'before')).toEqual(at(1).path);
});

it('finds the row of a link under any spelling, and the row before one that is gone', () => {
  expect(nearest(ROWS, ['ruleGroups', 0, 'rules', 1, 'name'])?.item).toBe('b');
  expect(nearest(ROWS, at(1, 'name').path)?.item).toBe(GROUPS[1]);
  expect(nearest(ROWS, rule(0, 2).path)?.item).toBe('b');
});
