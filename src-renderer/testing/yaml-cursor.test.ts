import fc from 'fast-check';
import { expect, it } from 'vitest';
import { cursorAfter, schemasAt } from './yaml-cursor';

const STEP = 'tests:\n  - name: "a: {b"\n    steps:\n\n# note: x\n      - say: it\'s here\n';

it.each([
  ['', '', false],
  ['tests:\n- ', 'tests', false],
  [`${STEP}    `, 'tests', false],
  [`${STEP}        `, 'tests.steps', false],
  [`${STEP}      - `, 'tests.steps', false],
  [`${STEP}        expect:\n          state: `, 'tests.steps.expect.state', true],
  [`${STEP}        expect: { says: [a, b], not: { `, 'tests.steps.expect.not', false],
  [`${STEP}        expect: { not: { says: "}" }, `, 'tests.steps.expect', false],
])('finds the keys around the end of %j', (text, path, isValue) => {
  const cursor = cursorAfter(text);
  expect([cursor.keys.join('.'), cursor.isValue]).toEqual([path, isValue]);
});

it('is at the top again on a fresh line, whatever came before', () => {
  const texts = fc.string({ unit: fc.constantFrom(...'a:{}[],"\'#- \n') });
  fc.assert(fc.property(texts, (text) => cursorAfter(`${text}\n`).keys.length === 0));
});

it('looks through lists and unions of the schema', () => {
  const forms = schemasAt(['tests', 'steps', 'expect', 'requests']);
  expect(forms[0]?.description).toBe('Requests that the turn made.');
  expect(forms.flatMap(({ properties = {} }) => Object.keys(properties))).toContain('url');
});
