import { expect, it } from 'vitest';
import { JSON_KINDS, KINDS } from '#shared/documents/kinds';
import type { JsonPath } from '#shared/problems/source';
import { labelOf, schemaAt } from './schema';

it.each(JSON_KINDS)('knows the outermost shape of the kind %s', (kind) => {
  expect(schemaAt({ file: `${KINDS[kind].folder}/a.json`, path: [] }, {}).shape).toMatch(/^(object|map)$/);
});

it('takes the settings of a nested condition from its type, under any spelling of the lists', () => {
  const content = {
    ruleGroups: [{ rules: [{ conditions: [{ type: 'negation', conditions: [{ type: 'inputmatcher' }] }] }] }],
  };
  const configs: JsonPath = [
    'behaviorGroups',
    0,
    'behaviorRules',
    0,
    'conditions',
    0,
    'conditions',
    0,
    'configs',
  ];
  const at = (key: string): unknown => schemaAt({ file: 'rules/a.json', path: [...configs, key] }, content);
  expect(at('expressions')).toMatchObject({ shape: 'text', isRequired: true });
  expect(at('occurrence')).toMatchObject({ shape: 'choice', isRequired: false, fallback: 'currentStep' });
});

it('takes the settings of a parser extension from its type', () => {
  const corrections = [{ type: 'eddi://ai.labs.parser.corrections.levenshtein' }];
  const content = { workflowSteps: [{ type: 'eddi://ai.labs.parser', extensions: { corrections } }] };
  const path = ['workflowSteps', 0, 'extensions', 'corrections', 0, 'config', 'maxCandidates'];
  expect(schemaAt({ file: 'workflows/a.json', path }, content)).toMatchObject({
    shape: 'number',
    label: 'Max candidates',
    fallback: 5,
  });
});

it('lets an unknown field be anything, and be removed', () => {
  expect(schemaAt({ file: 'agents/a.json', path: ['constructor'] }, {})).toMatchObject({
    shape: 'any',
    isRequired: false,
  });
});

it.each([
  ['targetServerUrl', 'Target server URL'],
  ['WAIT_FOR_HUMAN', 'Wait for human'],
  ['openai', 'OpenAI'],
  ['a2aAgents', 'A2A agents'],
])('reads %s as "%s"', (key, label) => {
  expect(labelOf(key)).toBe(label);
});
