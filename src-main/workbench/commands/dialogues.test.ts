// Dialogues as the window sees them.
import { describe, expect, it } from 'vitest';
import { exportArchive } from '#main/archive/export';
import { checkProject } from '#main/checks/check';
import { flatten } from '#main/explanations/why';
import { editedText } from '#shared/documents/text-formats';
import type { Explanation } from '#shared/trace/explanation';
import { pack } from '#shared/values/pack';
import { botbench } from '../../../test-support/cli';
import { openDebugging } from '../../../test-support/debugging';
import { projectFiles, step } from '../../../test-support/documents';
import { temporaryFolder } from '../../../test-support/folders';
import { SHOP, SHOP_FILE, SHOP_STEP, shopBot } from '../../../test-support/shop';

const at = (...path: (string | number)[]) => ({ file: SHOP_FILE, path });

const STORE = `variables:
  age: { type: number, range: ">=18 <=120" }
topics:
  default:
    - { ask: [opening hours, when open], answer: We open at nine., buttons: [Order] }
    - { ask: "price %food%", answer: "%food.name% cost %food.price%." }
    - { ask: order, answer: "How old are you?", activate: ordering }
  ordering:
    - { ask: "$age$", answer: "You are $age$.", activate: none, actions: thank }
`;
const THANKS = {
  outputSet: [
    {
      action: 'thank',
      outputs: [{ valueAlternatives: [{ type: 'text', text: 'Thanks, {properties.age}.' }] }],
    },
  ],
};
const store = (dialogues = `${STORE}fallback: Sorry?\n`, others = {}) =>
  temporaryFolder(
    projectFiles([SHOP_STEP, step('output', 'outputs/main.json'), step('templating')], {
      [SHOP_FILE]: dialogues,
      'entities/food.csv': 'name;price\nApples;2\n',
      'outputs/main.json': THANKS,
      ...others,
    }),
  );

/** The names of generated documents, rules, actions and properties. */
const GENERATED = /\.dialogues|shop\/(default|ordering|read|set|fallback)|dialogues_|dialogue_answered/;
const sentences = (root: Explanation | undefined) =>
  (root ? flatten(root) : []).map(({ explanation }) => explanation.sentence).join('\n');

async function after(inputs: string[], folder = store()) {
  const window = await openDebugging(folder);
  const id = await window.start();
  for (const input of inputs) await window.say(id, input);
  return { ...window, id, turn: { id, moment: inputs.length } };
}

describe('a turn of dialogues', () => {
  it('is one step of the trace, with the dialogue, its variables and its answer', async () => {
    const { call, turn, bench } = await after(['order', 'I am 42']);
    const { trace } = await call('chat.inspect', turn);
    expect(trace.steps.map(({ type }) => type)).toEqual([
      'input',
      'dialogues',
      'output',
      'templating',
      'finish',
    ]);
    expect(trace.steps[1]?.events).toMatchObject([
      {
        kind: 'dialogue',
        topic: 'ordering',
        phrasing: { text: '$age$' },
        source: at('topics', 'ordering', 0),
      },
      { kind: 'property', name: 'age', value: '42', source: at('variables', 'age') },
      { kind: 'property', name: 'shop_topic', source: at('topics', 'ordering', 0, 'activate') },
      { kind: 'delivery', source: at('topics', 'ordering', 0, 'answer') },
    ]);
    expect(pack(trace.steps.flatMap(({ events }) => events.map(({ source }) => source)))).not.toMatch(
      GENERATED,
    );
    expect(checkProject(bench.project)).toEqual([]);
  });

  it('leads from each bubble to the dialogue, also through a hand-written output', async () => {
    const { call, turn } = await after(['order', '42']);
    for (const position of [0, 1]) {
      const { dialogue, rules } = await call('why.provenance', { ...turn, list: 'output', position });
      expect([sentences(dialogue), rules]).toEqual(['The dialogue "$age$" answered.\n"$age$" matches.', []]);
    }
  });

  it.each([
    [['42'], at('topics', 'ordering', 0, 'ask'), 'Its topic "ordering" was not active'],
    [['order', '12'], at('topics', 'ordering', 0), '12 is outside the range of $age$'],
    [['opening times'], at('topics', 'default', 0), 'the message lacks "hours"'],
    [['order'], at('fallback'), 'not needed, because the dialogue "order" answered'],
    [
      ['opening times'],
      at('fallback'),
      'because no dialogue did.\nThe dialogue "opening hours" did not answer',
    ],
    [['order'], { file: 'outputs/main.json', path: ['outputSet', 0] }, 'The dialogue "$age$" did not answer'],
  ])('after %j, explains %j in its own words', async (inputs, source, reason) => {
    const { call, turn } = await after(inputs);
    const told = sentences((await call('why.ask', { ...turn, source })).explanation);
    expect(told).toContain(reason);
    expect(told).not.toMatch(GENERATED);
  });

  it('explains silence by the missing greeting or fallback, and the nearest dialogue', async () => {
    const { call, id, turn } = await after(['opening horus'], store(STORE));
    expect(sentences(await call('why.silent', { id, moment: 0 }))).toContain('has no greeting');
    expect(sentences(await call('why.silent', turn))).toMatch(
      /has no fallback.\nThe dialogue "opening hours" did not answer/,
    );
    const { subjects } = await call('why.subjects', { ...turn, query: '' });
    expect(subjects[0]).toMatchObject({ kind: 'dialogue', name: 'opening hours', standing: 'near' });
    expect(pack(subjects)).not.toMatch(GENERATED);
  });

  it('lights its way on the map, where a button leads on to the dialogue that hears it', async () => {
    const { call, turn } = await after(['when do you open']);
    const map = await call('map.view', {
      agent: 'agents/main.json',
      scope: { around: 'bot', expanded: [], nearbyRules: 0 },
      turn,
    });
    expect(
      map.nodes
        .filter(({ isLit }) => isLit)
        .map(({ kind, label, detail }) => [kind, label, detail])
        .sort(),
    ).toEqual([
      ['dialogue', 'opening hours', ''],
      ['input', 'opening hours', 'when open'],
      ['output', 'We open at nine.', ''],
      ['reply', 'Order', 'order'],
    ]);
    expect(pack(map)).not.toMatch(GENERATED);
  });
});

describe('the debugger', () => {
  it('steps through what the author wrote, and nothing else', async () => {
    const { call, nextPause, say, id } = await after(['order']);
    await call('debugger.arm', { isArmed: true });
    const stops = [];
    let pause = await nextPause(() => say(id, '42'));
    expect(pause?.steps.map(({ name }) => name)).toEqual(['dialogues', 'output', 'templating']);
    for (; pause; pause = await nextPause(() => call('debugger.go', { to: 'stop' }))) {
      stops.push(`${pause.stop.kind} ${pause.stop.name}`);
      expect([...pause.properties.keys()].join()).not.toMatch(GENERATED);
    }
    expect(stops).toEqual([
      'step dialogues',
      'dialogue $age$',
      'action thank',
      'property age',
      'property shop_topic',
      'step output',
      'step templating',
    ]);
  });

  it('keeps a breakpoint on its dialogue while others are added above', async () => {
    const { call, nextPause, say, edit, id } = await after([]);
    const places = await call('debugger.places', { file: SHOP_FILE });
    const place = places.find(({ line }) => line === 7);
    expect(place).toMatchObject({ kind: 'dialogue', name: 'order' });
    await call('debugger.addBreakpoint', place!);
    await edit(SHOP_FILE, '  default:\n', '  default:\n    - { ask: hi, answer: Hello }\n');
    await say(id, 'price of apples');
    expect((await nextPause(() => say(id, 'order')))?.stop).toEqual({
      kind: 'dialogue',
      name: 'order',
      source: at('topics', 'default', 3),
    });
  });
});

describe('tests and the explorer', () => {
  it('count dialogues, and explain a failure by them', async () => {
    const tests = 'tests: [{ name: hours, steps: [{ say: opening times, expect: { says: nine } }] }]';
    const { output } = await botbench(store(undefined, { 'tests/shop.yaml': tests }), ['test', '--coverage']);
    expect(output).toContain('the message lacks "hours"');
    expect(output).toContain('Dialogues: 1 of 5\n  never ran: opening hours (dialogues/shop.yaml:5');
    expect(output).not.toMatch(GENERATED);
  });

  it('reach every dialogue that can answer, and find a button that nothing hears', async () => {
    const dialogues = `${STORE.replace('[Order]', '[Order, Parking]')}  idle:\n    - { ask: lost, answer: Lost }\nfallback: Sorry?`;
    const { output } = await botbench(store(dialogues), ['explore']);
    expect(output).toContain('Dialogues: 5 of 6');
    expect(output).toContain('The dialogue "lost" never answered');
    expect(output).toMatch(/shop.yaml:5:\d+.*After the quick reply "Parking", only the fallback answers/);
    expect(output).not.toMatch(GENERATED);
  });
});

describe('the time', () => {
  const DAYS = 'variables: { day: { type: date } }\ntopics: { default: [{ ask: $day$, answer: On $day$ }] }';
  const tomorrow = String(new Date(Date.now() + 86_400_000).getFullYear());

  it('goes out with each message of a bot that reads it, and check says that clients must send it', async () => {
    const folder = temporaryFolder(shopBot(DAYS));
    const { call, said, id, turn, bench } = await after(['tomorrow'], folder);
    expect((await said(id))[1]).toContain(tomorrow);
    expect((await call('chat.inspect', turn)).traceDiffers).toBe(false);
    expect(checkProject(bench.project)).toMatchObject([{ code: 'needs-time', line: 1, column: 14 }]);

    await bench.project.write(
      'tests/day.yaml',
      `tests: [{ name: day, steps: [{ say: tomorrow, expect: { says: "${tomorrow}" } }] }]`,
    );
    expect((await botbench(folder, ['test'])).status).toBe(0);
    await call('dialogues.eject', { file: SHOP_FILE });
    expect((await botbench(folder, ['chat', '--json'], 'tomorrow')).output).toContain(tomorrow);
  });

  it('is left to an author who gives it, and is not sent to other bots', async () => {
    const step =
      '{ say: tomorrow, context: { now: { millis: 86400000, date: 1970-01-02 } }, expect: { says: "1970" } }';
    const folder = temporaryFolder(
      shopBot(DAYS, { 'tests/day.yaml': `tests: [{ name: day, steps: [${step}] }]` }),
    );
    expect((await botbench(folder, ['test'])).status).toBe(0);
    const { call, id } = await after(['order']);
    expect((await call('chat.read', { id })).moments[1]?.stimulus).toMatchObject({ context: new Map() });
  });
});

it.each([
  ['holds itself', 'topics: &all { default: [*all] }', 'Write one text'],
  ['names no anchor', 'fallback: *sorry', 'needs quotes'],
  ['is nested without end', `fallback: ${'['.repeat(20_000)}`, '200 levels'],
  ['has a merge conflict', `<<<<<<< ours\n${SHOP}=======\n`, 'A merge conflict starts'],
  ['has two documents', `${SHOP}---\n${SHOP}`, 'A second document'],
  ['is a list', '- hello', 'but is a list'],
  ['has tabs', 'topics:\n\tdefault: []', 'Use spaces'],
])('tells of a file that %s, and goes on working', async (_, text, remedy) => {
  const { call, bench } = await openDebugging(store(text));
  const [problem] = checkProject(bench.project);
  expect([problem?.file, problem?.severity]).toEqual([SHOP_FILE, 'error']);
  expect(problem?.message).toContain(remedy);
  expect(await call('files.referrers', { file: 'entities/food.csv', drafts: [] })).toEqual([]);
});

describe('names', () => {
  const cursorOn = (text: string, word: string) => ({ source: at(), text, offset: text.indexOf(word) + 1 });

  it('follow a renamed entity into phrasings, answers and variables, and tell who needs it', async () => {
    const dialogues = STORE.replace('variables:', 'variables:\n  dish: { type: entity, entity: Food }');
    const { call, bench } = await openDebugging(store(dialogues));
    const file = 'entities/food.csv';
    expect(await call('files.referrers', { file, drafts: [] })).toEqual([SHOP_FILE]);
    expect(
      (await call('language.find', { cursor: cursorOn(dialogues, 'food%'), drafts: [] }))?.hits,
    ).toHaveLength(5);
    await expect(call('files.rename', { file, to: 'entities/2 fruit.csv', drafts: [] })).rejects.toThrow(
      'could not write',
    );
    await call('files.rename', { file, to: 'entities/fruit.csv', drafts: [] });
    expect(bench.project.read(SHOP_FILE).text).toBe(dialogues.replace(/food/gi, 'fruit'));
    expect(bench.project.agents()).toMatchObject([{ status: 'ready' }]);
  });

  it('keep the ids of what renamed dialogues compile to, and lose the step of deleted ones', async () => {
    const { call, bench } = await openDebugging(store());
    const { project } = bench;
    const ids = async () =>
      (await exportArchive(project, 'agents/main.json')).files.map((file) => project.lock.identity(file).id);
    const before = await ids();
    await call('files.rename', { file: SHOP_FILE, to: 'dialogues/store.yml', drafts: [] });
    expect(await ids()).toEqual(before);
    await call('files.delete', { file: 'dialogues/store.yml', drafts: [] });
    expect(project.read('workflows/main.json').text).not.toContain('dialogues');
  });

  it('rename a variable or an action in dialogues and in hand-written files alike', async () => {
    const dialogues = `${STORE}fallback: $clear_age$ What age?`;
    const { call, bench } = await openDebugging(store(dialogues));
    const renamed = async (word: string, name: string, file: string) => {
      const edits = await call('language.rename', { cursor: cursorOn(dialogues, word), name, drafts: [] });
      return editedText(
        file,
        bench.project.read(file).text,
        edits.filter(({ source }) => source.file === file),
      );
    };
    expect(await renamed('age$', 'years', SHOP_FILE)).toBe(dialogues.replace(/age(?=[:$])/g, 'years'));
    expect(await renamed('age$', 'years', 'outputs/main.json')).toContain('{properties.years}');
    expect(await renamed('thank', 'bow', 'outputs/main.json')).toContain('"bow"');
    const cursor = {
      source: { file: 'outputs/main.json', path: ['outputSet', 1, 'action'] },
      text: 'th',
      offset: 2,
    };
    expect((await call('language.complete', { cursor, drafts: [] }))[0]).toMatchObject({
      label: 'thank',
      detail: SHOP_FILE,
    });
  });
});
