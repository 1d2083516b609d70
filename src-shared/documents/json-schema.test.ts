import { Ajv } from 'ajv';
import { expect, it } from 'vitest';
import { jsonSchemaOf } from './json-schema';
import { JSON_KINDS, type Kind } from './kinds';

function faults(kind: Kind, document: unknown): string[] {
  const check = new Ajv({ strict: false, allErrors: true }).compile(jsonSchemaOf(kind));
  check(document);
  return (check.errors ?? [])
    .filter(({ keyword }) => keyword !== 'if')
    .map(({ instancePath }) => instancePath);
}

it.each(JSON_KINDS)('gives a valid schema for %s, which wants an object', (kind) => {
  expect(faults(kind, [])).toEqual(['']);
});

it('tolerates defaults left out, null and unknown fields', () => {
  expect(faults('agent', { name: null, hitlConfig: { timeoutPolicy: null, mine: 1 }, mine: 1 })).toEqual([]);
  expect(faults('rules', { behaviorGroups: [{ behaviorRules: [{ name: 'a', conditions: null }] }] })).toEqual(
    [],
  );
});

it('still wants what has no default', () => {
  expect(faults('mocks', { routes: [{}, { url: null }, { url: '*' }] })).toEqual([
    '/routes/0',
    '/routes/1/url',
  ]);
});

it('checks a field under its other name too', () => {
  expect(faults('agent', { packages: [[]] })).toEqual(['/packages/0']);
});

it('knows the settings of a step by its type', () => {
  const corrections = [{ type: 'eddi://ai.labs.parser.corrections.levenshtein', config: { distance: [] } }];
  const settings = { config: { setOnActions: 1 }, extensions: { corrections } };
  const workflowSteps = ['parser', 'property', 'output'].map((name) => ({
    type: `eddi://ai.labs.${name}`,
    ...settings,
  }));
  expect(faults('workflow', { workflowSteps })).toEqual([
    '/workflowSteps/0/extensions/corrections/0/config/distance',
    '/workflowSteps/1/config/setOnActions',
  ]);
});
