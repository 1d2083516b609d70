import { describe, expect, it, onTestFinished } from 'vitest';
import { Project } from '#main/project/project';
import type { BotMap, MapScope } from '#shared/contract/map';
import { talkTo } from '../../test-support/bot';
import { parserStep, projectFiles, step } from '../../test-support/documents';
import { temporaryFolder } from '../../test-support/folders';
import { graphOf } from './build';
import type { Graph } from './graph';
import { litBy } from './lighting';
import { MOST_NODES, viewOf } from './neighbourhood';
import { searchGraph } from './search';

const AGENT = 'agents/main.json';
const RULES = step('rules', 'rules/main.json');
const OUTPUT = step('output', 'outputs/main.json');
const STEPS = [parserStep(), RULES, OUTPUT];

const input = (expressions: string): object => ({ type: 'inputmatcher', configs: { expressions } });
const after = (actions: string, occurrence = 'lastStep'): object => ({
  type: 'actionmatcher',
  configs: { actions, occurrence },
});
const not = (...conditions: object[]): object => ({ type: 'negation', conditions });
const rule = (name: string, actions: string[], ...conditions: object[]): object => ({
  name,
  actions,
  conditions,
});
const says = (action: string, text: string, ...quickReplies: object[]): object => ({
  action,
  outputs: [{ valueAlternatives: [{ type: 'text', text }] }],
  quickReplies,
});

function files(
  behaviorRules: object[],
  outputSet: object[] = [],
  words: object[] = [],
): Record<string, unknown> {
  return {
    'dictionaries/main.json': { words },
    'rules/main.json': { behaviorGroups: [{ behaviorRules }] },
    'outputs/main.json': { outputSet },
  };
}

async function open(documents: Record<string, unknown>, steps = STEPS): Promise<Project> {
  const project = await Project.open(temporaryFolder(projectFiles(steps, documents)));
  onTestFinished(() => project.close());
  return project;
}

const draw = async (documents: Record<string, unknown>, steps = STEPS): Promise<Graph> =>
  graphOf(await open(documents, steps), AGENT);
const view = (graph: Graph, scope: Partial<MapScope> = {}): BotMap =>
  viewOf(graph, { around: 'bot', expanded: [], nearbyRules: 0, ...scope }, new Set());
const labels = (nodes: Iterable<{ label: string }>): string[] => [...nodes].map(({ label }) => label);

function links({ vertices }: Graph): string[] {
  const signs = { plain: '→', alternative: 'or→', negated: 'not→' };
  return [...vertices.values()]
    .flatMap(({ outgoing }) => outgoing)
    .map(
      ({ from, to, sense, isReturn }) =>
        `${from.label} ${signs[sense]} ${to.label}${isReturn ? ' (back)' : ''}`,
    )
    .sort();
}

const CAFE = files(
  [rule('Serve', ['serve'], input('drink(*)'), after('ask'))],
  [says('CONVERSATION_START', 'Tea?', { value: 'Yes', expressions: 'drink(tea)' }), says('serve', 'Here.')],
  [
    { word: 'cocoa', expressions: 'drink(cocoa)' },
    { word: 'cake', expressions: 'food(cake)' },
  ],
);

describe('the graph', () => {
  it('leads from the start through a quick reply back to the rule that it triggers', async () => {
    const graph = await draw(CAFE);
    expect(links(graph)).toEqual([
      'CONVERSATION_START → Tea?',
      'Serve → serve',
      'Start → CONVERSATION_START',
      'Tea? → Yes',
      'Yes → drink(*) (back)',
      'ask → Serve',
      'drink(*) → Serve',
      'serve → Here.',
    ]);
    expect(Object.fromEntries(view(graph).nodes.map(({ label, detail }) => [label, detail]))).toMatchObject({
      'drink(*)': 'cocoa',
      'food(cake)': 'cake',
      ask: 'in the last turn',
      Yes: 'Serve',
    });
  });

  it('gives a quick reply without expressions the one that the parser makes of its value', async () => {
    const graph = await draw(
      files([rule('Go', [], input('lets_go'))], [says('a', 'Ready?', { value: "Let's go!" })]),
    );
    expect(links(graph)).toContain("Let's go! → lets_go (back)");
  });

  it('tells what a rule needs from what it forbids and what it leaves open', async () => {
    const either = { type: 'connector', configs: { operator: 'OR' }, conditions: [input('a'), input('b')] };
    const graph = await draw(files([rule('R', [], either, not(input('c')), not(not(input('d'))))]));
    expect(links(graph)).toEqual(['a or→ R', 'b or→ R', 'c not→ R', 'd → R']);
  });

  it('joins follow-ups to what they wait for, but not to an action of their own step', async () => {
    const dependency = { type: 'dependency', configs: { reference: 'First' } };
    const graph = await draw(
      files([
        rule('First', ['x', 'y', 'z']),
        rule('Next', [], after('x'), after('y', 'never'), after('z', 'currentStep'), dependency),
      ]),
    );
    expect(links(graph).filter((link) => link.endsWith('(back)'))).toEqual([
      'First → First (back)',
      'x → x (back)',
      'y not→ y (back)',
    ]);
  });

  it('leaves an output unjoined if it comes before the rule that emits its action', async () => {
    const graph = await draw(CAFE, [OUTPUT, RULES]);
    expect(links(graph)).not.toContain('serve → Here.');
    expect(searchGraph(graph, 'here')[0]?.detail).toBe('No earlier rule emits serve');
  });

  it('has calls, inline properties, templated quick replies and expressions as actions', async () => {
    const postResponse = {
      qrBuildInstructions: [{ quickReplyValue: '{it.name}', quickReplyExpressions: 'pick({it.id})' }],
    };
    const setOnActions = [{ actions: 'pick', setProperties: [{ name: 'picked' }] }];
    const graph = await draw(
      {
        ...files([rule('Pick', ['fetch'], input('pick(tea)'))]),
        'http/main.json': {
          targetServerUrl: 'https://shop.example.com',
          httpCalls: [{ name: 'list', actions: ['fetch'], postResponse }],
        },
      },
      [
        step('rules', undefined, { config: { uri: 'rules/main.json', expressionsAsActions: true } }),
        step('property', undefined, { config: { setOnActions } }),
        step('httpcalls', 'http/main.json'),
      ],
    );
    expect(links(graph)).toEqual(
      expect.arrayContaining([
        'fetch → list',
        'list → {it.name}',
        '{it.name} → pick(tea) (back)',
        'pick(tea) → pick',
        'pick → picked',
      ]),
    );
  });

  it('follows a saved file, and says when a broken one is left out', async () => {
    const project = await open(CAFE);
    const before = graphOf(project, AGENT);
    expect(graphOf(project, AGENT).vertices).toBe(before.vertices);
    await project.write('rules/main.json', '{');
    const broken = view(graphOf(project, AGENT));
    expect([before.hasGaps, broken.hasGaps]).toEqual([false, true]);
    expect(labels(broken.nodes)).not.toContain('Serve');
  });
});

it('lights what a turn heard, fired and said, and nothing else', async () => {
  const documents = files(
    [
      rule('Refuse', ['refuse'], input('drink(*)'), after('serve')),
      rule('Serve', ['serve'], input('drink(*)'), not(input('no'))),
    ],
    [says('serve', 'Here.', { value: 'More' }), says('refuse', 'Enough.')],
    [{ word: 'tea', expressions: 'drink(tea)' }],
  );
  const graph = await draw(documents);
  const talk = await talkTo(STEPS, documents, { exhaustive: true });
  expect(labels(litBy(graph, await talk.say('tea'))).sort()).toEqual([
    'Here.',
    'More',
    'Serve',
    'drink(*)',
    'serve',
  ]);
  expect(labels(litBy(graph, await talk.say('tea'))).sort()).toEqual([
    'Enough.',
    'Refuse',
    'drink(*)',
    'refuse',
    'serve',
  ]);
});

describe('a bot that does not fit', () => {
  const numbers = Array.from({ length: 300 }, (_, n) => n);
  const BIG = files(
    numbers.map((n) => rule(`Rule ${n}`, [`a${n}`, 'hub'], input(`t(n${n})`))),
    numbers.map((n) => says(`a${n}`, `Answer ${n}`)),
    numbers.map((n) => ({ word: `word${n}`, expressions: `t(n${n})` })),
  );

  it('shows the paths of a node that was found, and counts what a hub hides', async () => {
    const graph = await draw(BIG);
    const around = { node: searchGraph(graph, 'WORD25')[0]!.id };
    const { nodes, total, fits } = view(graph, { around });
    expect([total, fits]).toEqual([1201, false]);
    expect(nodes.map(({ label, hidden }) => `${label} ${hidden}`).sort()).toEqual([
      'Answer 25 0',
      'Rule 25 0',
      'a25 0',
      'hub 299',
      't(n25) 0',
    ]);

    const grown = view(graph, { around, expanded: ['action:hub', 'action:hub'] });
    expect(grown.nodes.find(({ label }) => label === 'hub')?.hidden).toBe(283);
    const rules = view(graph, { around, nearbyRules: 2 }).nodes.filter(({ kind }) => kind === 'rule');
    expect(labels(rules)).toEqual(['Rule 24', 'Rule 25', 'Rule 26']);
  });

  it('begins with its first rules, and never grows past the limit', async () => {
    const graph = await draw(BIG);
    expect(labels(view(graph).nodes)).toContain('Rule 0');
    const { nodes, isFull } = view(graph, { nearbyRules: 1000 });
    expect([nodes.length, isFull]).toEqual([MOST_NODES, true]);
  });
});

it('shows a task with its model, and lights it when it runs', async () => {
  const task = { id: 'answer', type: 'ollama', actions: ['ask'], parameters: { model: 'small' } };
  const project = await open({ ...files([rule('Ask', ['ask'])]), 'llm/main.json': { tasks: [task] } }, [
    RULES,
    step('llm', 'llm/main.json'),
  ]);
  const graph = graphOf(project, AGENT)!;
  const source = { file: 'llm/main.json', path: ['tasks', 0] };
  const events = [{ kind: 'llm-task', source, id: 'answer', action: 'ask', isResumed: false }];
  const trace = { steps: [{ events }] } as unknown as Parameters<typeof litBy>[1]['trace'];
  expect([...litBy(graph, { trace, turn: undefined })]).toMatchObject([
    { label: 'answer', detail: 'LLM small' },
  ]);
});
