import fc from 'fast-check';
import { expect, it } from 'vitest';
import { CONDITION_TYPES } from '#shared/documents/rules';
import type { Json } from '#shared/values/read-json';
import { printSentence, readRule } from './sentence';

const condition = (type: string, configs: Json, ...conditions: Json[]): Json => ({
  type,
  configs,
  conditions,
});
const set = (valuePath: string): Json => condition('dependency', { reference: valuePath });
const [A, B] = ['the conditions of the rule a hold', 'the conditions of the rule b hold'];

it.each<[Json, string]>([
  [
    condition('inputmatcher', { expressions: 'a(x, y), b c(*) d' }),
    'the input has a(x, y) directly followed by b c(*) directly followed by d',
  ],
  [
    condition('inputmatcher', { expressions: 'empty', occurrence: 'lastStep' }),
    'the previous input had an empty list of expressions',
  ],
  [
    condition('actionmatcher', { actions: 'a,, b', occurrence: ' never ' }),
    'no turn so far emitted a directly followed by b',
  ],
  [condition('negation', {}, set('a')), `it is not so that (${A})`],
  [condition('negation', {}, set('a'), set('b')), `not all of (${A}; ${B})`],
  [condition('connector', {}, set('a'), set('b')), `${A} and ${B}`],
  [condition('connector', { operator: 'and' }, set('a'), set('b')), `${A} or ${B}`],
  [
    condition(
      'connector',
      { operator: 'AND' },
      set('a'),
      condition('connector', { operator: 'OR' }, set('a'), set('b')),
    ),
    `${A} and (${A} or ${B})`,
  ],
  [
    condition('occurrence', { behaviorRuleName: 'a', minTimesOccurred: -1, maxTimesOccurred: '1' }),
    'the rule a has fired in at most 1 turn',
  ],
  [condition('dynamicvaluematcher', { valuePath: 'p', equals: 'x', contains: 'y' }), 'p is x or contains y'],
  [condition('sizematcher', { valuePath: 'p', min: '2', max: '2' }), 'the size or number of p is exactly 2'],
  [
    condition('contextmatcher', { contextKey: 'k', contextType: 'object', objectKeyPath: 'a.b' }),
    'the context k has a value at a.b',
  ],
  [
    condition('contentTypeMatcher', { mimeType: 'image/*', minCount: '0' }),
    'the turn has at least 1 attachment of the type image/*',
  ],
  [
    condition('deploymentContext', { tagMatches: 't' }),
    'the server runs in any environment with the agent tagged t (which it never is)',
  ],
  [
    condition('capabilityMatch', { skill: 's', minResults: '2' }),
    'the skill s is offered by at least 2 agents',
  ],
])('reads %j', (written, expected) => {
  expect(printSentence(readRule({ conditions: [written], actions: ['go'] }))).toBe(
    `When ${expected}, emit go.`,
  );
});

it('reads a rule of any shape', () => {
  const conditions = fc.record({
    type: fc.constantFrom(...CONDITION_TYPES, 'constructor'),
    configs: fc.jsonValue(),
    conditions: fc.jsonValue(),
  });
  fc.assert(
    fc.property(fc.array(fc.oneof(conditions, fc.jsonValue())), fc.jsonValue(), (written, actions) => {
      expect(printSentence(readRule({ conditions: written, actions } as Json))).toMatch(/^When.*emit/s);
    }),
  );
});
