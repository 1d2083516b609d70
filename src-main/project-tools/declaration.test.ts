import fc from 'fast-check';
import { expect, it } from 'vitest';
import { readDeclaration } from './declaration';

const MAIN = 'export default () => 1;';

it('reads a declaration without running the file', () => {
  const code = `throw new Error();\nexport const description = 'Adds ' + \`up.\`, readOnly = true;\n${MAIN}`;
  expect(readDeclaration(code).declaration).toEqual({
    description: 'Adds up.',
    parameters: { type: 'object', properties: {} },
    readOnly: true,
    line: 3,
  });
});

it('takes a file that declares nothing for a module to import', () => {
  expect(readDeclaration('export const rate = 2; export default rate;')).toEqual({});
});

it.each([
  ['let a = 1;\nlet b = ;', '2:9 This is not valid JavaScript'],
  ['export const description = "A";', '1:28 The function is missing'],
  [`export const description = text();\n${MAIN}`, '1:28 Botbench reads this without running'],
  [`export const readOnly = true;\n${MAIN}`, '2:1 Export "description" as a text'],
  [`export const description = "A",\nparameters = { city: "string" };${MAIN}`, '2:14 Export "parameters"'],
])('points at the fault in %j', (code, expected) => {
  const { line, column, message } = readDeclaration(code).fault!;
  expect(`${line}:${column} ${message}`).toContain(expected);
});

it('reads back any JSON that stands in the parameters', () => {
  const property = fc.property(fc.jsonValue(), (example) => {
    const written = JSON.stringify({ type: 'object', example });
    const code = `export const description = "A", parameters = ${written}; ${MAIN}`;
    expect(JSON.stringify(readDeclaration(code).declaration?.parameters)).toBe(written);
  });
  fc.assert(property, { seed: 1 });
});
