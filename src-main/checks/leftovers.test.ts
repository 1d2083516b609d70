import { expect, it } from 'vitest';
import { applyEditsToText } from '#shared/json-text/apply-edits';
import { openProject } from '../../test-support/archives';
import { warningsOf } from '../../test-support/checks';
import { checkProject } from './check';

/** A file after its fixes, one at a time until none is left. */
async function fixed(file: string, content: object): Promise<unknown> {
  let text = JSON.stringify(content, null, 2);
  for (let round = 0; round < 10; round++) {
    const fix = checkProject(await openProject({ [file]: text })).find((problem) => problem.fix)?.fix;
    if (!fix) break;
    text = applyEditsToText(text, fix.edits);
  }
  return JSON.parse(text);
}

const setting = (...setProperties: object[]): object => ({
  setOnActions: [{ actions: ['a'], setProperties }],
});
const saying = (output: object): object => ({ outputSet: [{ action: 'a', outputs: [output] }] });
const ruling = (rule: object): object => ({ behaviorGroups: [{ behaviorRules: [{ name: 'a', ...rule }] }] });
const type = (name: string): object => ({ type: `eddi://ai.labs.${name}` });

it('reports Thymeleaf once, although it is faulty Qute too', async () => {
  const files = {
    'properties/a.json': setting({ name: 'a', valueString: '[(${#strings.trim(b)})] [(${c})]' }),
  };
  const warnings = (await warningsOf(files)).filter(({ code }) => /thymeleaf|template/.test(code));
  expect(warnings).toMatchObject([{ code: 'thymeleaf', hasFix: true }]);
});

it('offers no fix for Thymeleaf that Qute cannot say', async () => {
  const files = { 'properties/a.json': setting({ name: 'a', valueString: '[(${b * 2})]' }) };
  expect(await warningsOf(files, 'thymeleaf')).toMatchObject([{ hasFix: false }]);
});

it.each<[string, string, object, object]>([
  [
    'Thymeleaf beside Qute',
    'properties/a.json',
    setting({ name: 'a', valueString: '{userInfo.userId} [(${context.a})]' }),
    setting({ name: 'a', valueString: "{userInfo.userId} {context.a.or('')}" }),
  ],
  [
    'values and paths',
    'properties/a.json',
    setting({ name: 'a', value: 3 }, { name: 'b', fromObjectPath: 'context.b.trim()' }),
    setting({ name: 'a', valueInt: 3 }, { name: 'b', valueString: "{context.b.trim().or('')}" }),
  ],
  [
    'conditions',
    'rules/a.json',
    ruling({ children: [{ type: 'dynamicvaluematcher', values: { valuePath: 'context.age >= 18' } }] }),
    ruling({ conditions: [{ type: 'sizematcher', configs: { valuePath: 'context.age', min: '18' } }] }),
  ],
  [
    'the base URL',
    'http/a.json',
    { targetServer: 'https://example.org' },
    { targetServerUrl: 'https://example.org' },
  ],
  [
    'outputs',
    'outputs/a.json',
    saying({ type: 'text', valueAlternatives: ['Hi', { uri: 'a.png' }, { type: 'botFace', uri: 'b.png' }] }),
    saying({
      valueAlternatives: [
        { type: 'text', text: 'Hi' },
        { type: 'image', uri: 'a.png' },
        { type: 'agentFace', uri: 'b.png' },
      ],
    }),
  ],
  [
    'steps',
    'workflows/a.json',
    { packageExtensions: ['normalizer', 'gitcalls', 'parser', 'langchain'].map(type) },
    {
      workflowSteps: [
        {
          ...type('parser'),
          extensions: {
            normalizer: ['specialCharacter', 'allowedCharacter', 'punctuation'].map((name) =>
              type(`parser.normalizers.${name}`),
            ),
          },
        },
        type('llm'),
      ],
    },
  ],
])('fixes %s', async (_, file, before, after) => {
  expect(await fixed(file, before)).toEqual(after);
});

it('fixes a filter', async () => {
  const filtering = (templateFilterExpression: string): object => ({
    targetServerUrl: 'https://example.org',
    httpCalls: [{ request: {}, postResponse: { qrBuildInstructions: [{ templateFilterExpression }] } }],
  });
  expect(await fixed('http/a.json', filtering('${obj.fare lt 20}'))).toEqual(
    filtering('obj.fare.or(0) < 20'),
  );
});
