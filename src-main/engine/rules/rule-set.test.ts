import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { CONDITION_TYPES, ruleSet } from '#shared/documents/rules';
import { compile, step } from '../../../test-support/bot';

const FILE = 'rules/main.json';
const anyInput = { type: 'inputmatcher', configs: { expressions: '*' } };

function refusalsOf(condition: object): [string, string][] {
  const rules = { behaviorGroups: [{ behaviorRules: [{ conditions: [condition] }] }] };
  const { findings } = compile([step('rules', FILE)], { [FILE]: rules });
  return findings.map(({ source, message }) => [
    source.path.join('.').replace('behaviorGroups.0.behaviorRules.0.conditions.0', ''),
    message,
  ]);
}

describe('a rule set', () => {
  it.each([
    ['inputMatcher', {}, '.type', 'one of "inputmatcher"'],
    ['inputmatcher', null, '.configs.expressions', 'is missing'],
    ['inputmatcher', { expressions: ' ' }, '.configs.expressions', 'is blank'],
    ['inputmatcher', { expressions: 'a', occurrence: '' }, '.configs.occurrence', '"lastStep"'],
    ['inputmatcher', { expressions: 'a', comment: ['x'] }, '.configs.comment', 'is a list'],
    ['actionmatcher', { actions: ' , ' }, '.configs.actions', 'is blank'],
    [
      'contextmatcher',
      { contextKey: ' ', contextType: 'string', string: '' },
      '.configs.contextKey',
      'blank',
    ],
    ['contextmatcher', { contextKey: 'k', contextType: 'string' }, '.configs.string', 'needs "string"'],
    ['contextmatcher', { contextKey: 'k', contextType: 'expressions' }, '.configs.expressions', 'needs'],
    ['contextmatcher', { contextKey: 'k', contextType: 'object' }, '.configs.objectKeyPath', 'needs'],
    ['occurrence', { behaviorRuleName: '', maxTimesOccurred: 0 }, '.configs.behaviorRuleName', 'blank'],
    ['occurrence', { behaviorRuleName: 'a', minTimesOccurred: -1 }, '', 'no bound'],
    ['occurrence', { behaviorRuleName: 'a', minTimesOccurred: ' 1' }, '.configs.minTimesOccurred', 'whole'],
    ['sizematcher', { equal: 2 ** 31 }, '.configs.equal', 'whole number'],
    ['connector', { operator: 'OR' }, '', 'nothing to join'],
    ['negation', {}, '', 'nothing to negate'],
  ])('refuses %s with %j, once and in the right place', (type, configs, place, message) => {
    expect(refusalsOf({ type, configs })).toEqual([[place, expect.stringContaining(message)]]);
  });

  it('refuses a nested connector without an operator, even where children are ignored', () => {
    expect(refusalsOf({ ...anyInput, conditions: [{ type: 'connector', conditions: [anyInput] }] })).toEqual([
      ['.conditions.0.configs.operator', expect.stringContaining('needs an operator')],
    ]);
  });

  it.each([
    { type: 'inputmatcher', configs: { expressions: 7, occurrence: null, other: true }, conditions: null },
    { type: 'contextmatcher', configs: { contextKey: 'k', contextType: ' object ', objectKeyPath: '[' } },
    { type: 'sizematcher', configs: { min: '+1', max: -5 } },
    { type: 'dependency' },
    { type: 'dynamicvaluematcher' },
  ])('accepts %j', (condition) => {
    expect(refusalsOf(condition)).toEqual([]);
  });

  it('has a JSON Schema with the settings of each condition type', () => {
    const schema = z.toJSONSchema(ruleSet, { io: 'output', unrepresentable: 'any' });
    const variants = Object.values(schema.$defs ?? {}).flatMap(({ oneOf }) => oneOf ?? []);
    expect(variants).toMatchObject(
      CONDITION_TYPES.map((type) => ({ properties: { type: { const: type } } })),
    );
    expect(variants[0]).toMatchObject({
      properties: {
        configs: { properties: { expressions: { type: 'string' }, occurrence: { type: 'string' } } },
      },
    });
  });
});
