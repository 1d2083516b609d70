import fc from 'fast-check';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { checkProject } from '#main/checks/check';
import { isError } from '#shared/problems/problem';
import { AGENT, greeting, openProject, WORKFLOW, zipOf } from '../../../test-support/archives';
import { importArchive, readArchive } from '../import';

const REAL_BOTS = join(import.meta.dirname, '../../../../shared/bots');

const STORES: Record<string, string> = {
  behavior: 'behaviorstore/behaviorsets',
  httpcalls: 'httpcallsstore/httpcalls',
  output: 'outputstore/outputsets',
  property: 'propertysetterstore/propertysetters',
};

/** A step's type, and its document or, for a type without one, its other fields. */
type OldStep = readonly [type: string, content?: unknown];

function oldBot(steps: readonly OldStep[]): Uint8Array {
  const entries: Record<string, unknown> = {};
  const packageExtensions = steps.map(([name, content], at) => {
    const type = `eddi://ai.labs.${name}`;
    if (!STORES[name]) return { type, ...(content as object) };
    const id = String(at).repeat(24);
    entries[`${WORKFLOW}/1/${id}.${name}.json`] = content;
    return { type, config: { uri: `${type}/${STORES[name]}/${id}?version=1` } };
  });
  return zipOf({
    ...entries,
    [`${AGENT}.bot.json`]: {
      packages: [`eddi://ai.labs.package/packagestore/packages/${WORKFLOW}?version=1`],
    },
    [`${WORKFLOW}/1/${WORKFLOW}.package.json`]: { packageExtensions },
  });
}

async function upgraded(steps: readonly OldStep[], escapeHtml?: boolean) {
  const project = await openProject();
  const { notes } = await importArchive(oldBot(steps), project, { name: 'old.zip', escapeHtml });
  const text = (file: string) => project.read(file).text;
  /** Each note of a code, with the line that it points at. */
  const report = (code: string) =>
    notes
      .filter((note) => note.code === `upgrade-${code}`)
      .map(({ file, line, message }) => ({ file, line: text(file).split('\n')[line - 1], message }));
  return { project, text, report, errors: checkProject(project).filter(isError) };
}

const rules = (...conditions: object[]): OldStep => [
  'behavior',
  { behaviorGroups: [{ behaviorRules: [{ name: 'Same again', actions: ['a'], conditions }] }] },
];
const matching = (valuePath: string) => ({ type: 'dynamicvaluematcher', configs: { valuePath } });
const setting = (action: string, ...setProperties: object[]): OldStep => [
  'property',
  { setOnActions: [{ actions: [action], setProperties }] },
];
const saying = (text: string): OldStep[] => [['output', greeting(text)], ['templating']];
const like = (text: string): unknown => expect.stringContaining(text);

describe('the report', () => {
  it('counts each kind of change once in a file', async () => {
    const outputs = [{ type: 'text', valueAlternatives: ['[(${a})]', '[(${b})]', 'Hello'] }];
    const { report } = await upgraded([
      ['output', { outputSet: [{ action: 'a', outputs }] }],
      ['templating'],
    ]);
    expect(
      report('changed')
        .filter(({ file }) => file === 'outputs/main.json')
        .map(({ message }) => message),
    ).toEqual([
      '"type" had no effect and was removed (1 place).',
      'An output got its "type" from its fields (3 places).',
      'Thymeleaf became Qute (2 places).',
    ]);
  });

  it('points at what has no rewrite where it stands after other conditions have moved', async () => {
    const { report, errors } = await upgraded([
      rules({ type: 'negation' }, matching("context.a.b != 'c'"), matching('context.n * 2 > 3')),
    ]);
    expect(report('unfaithful')).toMatchObject([
      { file: 'rules/main.json', message: like('A negation of 0 conditions was removed') },
      { file: 'rules/main.json', line: like('context.n * 2 > 3'), message: like('cannot multiply') },
    ]);
    expect(errors).toEqual([]);
  });

  it('names the steps and corrections that EDDI 6 lacks', async () => {
    const corrections = [{ type: 'eddi://ai.labs.parser.corrections.stemming' }];
    const { report, text, errors } = await upgraded([
      ['normalizer', { config: { convertSpecialCharacter: 'false' } }],
      ['parser', { extensions: { corrections } }],
      ['gitcalls'],
    ]);
    expect(report('unfaithful').map(({ message }) => message)).toEqual([
      like('allowedChars'),
      like('stemming'),
      like('gitcalls'),
    ]);
    expect(text('workflows/main.json').match(/(?<=normalizers\.)\w+/g)).toEqual([
      'allowedCharacter',
      'punctuation',
    ]);
    expect(errors).toEqual([]);
  });

  it.each<[string, string, OldStep[]]>([
    [
      'unfaithful',
      'once for each matching action',
      [['httpcalls', { targetServer: 'https://a.example', httpCalls: [{ actions: ['*'] }] }]],
    ],
    ['unfaithful', 'rendered more than once', [...saying('[(${memory.current.input})]'), ['templating']]],
    ['unfaithful', '17.5 for 17', [rules(matching('context.age > 17'))]],
    ['unfaithful', 'blank line', saying('a\n[# th:if="${b}"]\nc\n[/]')],
    ['unfaithful', 'comes out empty', saying('[(${context.list[3]})]')],
    [
      'unfaithful',
      'prepare_conditions',
      [rules(matching('context.a > context.b')), setting('*', { name: 'a', valueInt: 1 })],
    ],
    ['suspect', 'No templating step follows', [['output', greeting('[[${a}]]')]]],
    ['suspect', 'turns & into &amp;', saying('[[${properties.apiKey}]]')],
    [
      'suspect',
      'joins digits',
      [setting('a', { name: 'score', valueString: '4' }), ...saying('[[${properties.score + 1}]]')],
    ],
  ])('has a note that is %s: %s', async (code, message, steps) => {
    expect((await upgraded(steps)).report(code)).toMatchObject([{ message: like(message) }]);
  });
});

describe('a property', () => {
  const START = 'CONVERSATION_START';
  const city = { name: 'city', valueString: 'Oslo' };
  const says = saying('[[${properties.city}]]');

  it.each<[string, OldStep[], string]>([
    ['set at the start', [setting(START, city), ...says], '"{properties.city}"'],
    ['set later', [setting('a', city), ...says], `"{properties.city.or('')}"`],
    ['set after it is printed', [...says, setting(START, city)], `"{properties.city.or('')}"`],
    ['set for one turn', [setting(START, { ...city, scope: 'step' }), ...says], `"{properties.city.or('')}"`],
    [
      'also set from escaped input',
      [
        setting(START, city),
        setting('a', { name: 'city', valueString: '[[${memory.current.input}]]' }),
        ...says,
      ],
      `"{properties.city.replace('&','&amp;')}"`,
    ],
    [
      'that a templated name may hit',
      [setting(START, city, { name: '[(${a})]', valueInt: 1 }), ...says],
      "replace('<'",
    ],
  ])('%s gets the safeguards that it needs', async (_, steps, qute) => {
    expect((await upgraded(steps)).text('outputs/main.json')).toContain(qute);
  });

  it('is escaped nowhere if the import says so', async () => {
    expect((await upgraded(says, false)).text('outputs/main.json')).toContain(`"{properties.city.or('')}"`);
  });
});

describe('an old bot', () => {
  it('gets the same id for its added rules every time', async () => {
    const zip = oldBot([rules(matching('memory.current.input == memory.last.input'))]);
    const ids = async () => (await readArchive(zip, 'old.zip')).documents.map(({ id }) => id);
    expect(await ids()).toHaveLength(4);
    expect(await ids()).toEqual(await ids());
  });

  it('is read whatever shape its documents have', async () => {
    const key = fc.constantFrom(
      ...'behaviorGroups behaviorRules children values type valuePath min setOnActions setProperties value fromObjectPath httpCalls request path postResponse outputSet outputs valueAlternatives'.split(
        ' ',
      ),
    );
    const { json } = fc.letrec((tie) => ({
      json: fc.oneof(
        { maxDepth: 7 },
        fc.constantFrom(null, 1, true, 'sizematcher', 'negation', 'a.b() > 1', '[[${a}]]'),
        fc.array(tie('json'), { maxLength: 2 }),
        fc.dictionary(key, tie('json'), { maxKeys: 5, noNullPrototype: true }),
      ),
    }));
    await fc.assert(
      fc.asyncProperty(json, async (content) => {
        const steps = Object.keys(STORES).map((type): OldStep => [type, JSON.stringify(content)]);
        expect((await readArchive(oldBot([...steps, ['templating']]), 'old.zip')).documents).toHaveLength(6);
      }),
      { numRuns: 50 },
    );
  });

  it.runIf(existsSync(REAL_BOTS))(
    'from the real world has no errors and no Thymeleaf afterwards',
    { timeout: 30_000 },
    async () => {
      for (const name of readdirSync(REAL_BOTS).filter((file) => /^v[45].*\.zip$/.test(file))) {
        const project = await openProject();
        await importArchive(readFileSync(join(REAL_BOTS, name)), project, { name });
        expect(
          checkProject(project).filter((problem) => isError(problem) || problem.code === 'thymeleaf'),
        ).toEqual([]);
      }
    },
  );
});
