import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { OCCURRENCES, STRATEGIES } from '#shared/documents/rules';
import { parserStep, step, talkTo, type Played } from '../../../test-support/bot';

const EXPRESSIONS = [
  ...['a', 'b', 'a(x)', 'a(y)', 'a(x, y)', 'b(a(x))', 'b(a(b(x)))', 'b(a(b(y)))'],
  ...['*', '*(x)', 'a(*)', 'a(*, y)', 'b(a(*))', 'b(a(b(*)))', 'empty'],
  ...['5', '05', 'a(5.0)', 'a(005)', '5(x)', 'a(16777216)', 'a(16777217)'],
];
const DICTIONARY = { words: EXPRESSIONS.map((expressions, at) => ({ word: `w${at}`, expressions })) };

const some = <Item>(item: fc.Arbitrary<Item>, maxLength: number, minLength = 1) =>
  fc.array(item, { minLength, maxLength });
const commaList = (items: string[]) => some(fc.constantFrom(...items), 2).map((list) => list.join(', '));
const typed = (type: string, configs: Record<string, fc.Arbitrary<unknown>>) =>
  fc.record({ type: fc.constant(type), configs: fc.record(configs) });

const name = fc.constantFrom('r', 's', 't', 'u', 'v', 'w');
const occurrence = fc.constantFrom('currentStep', 'currentStep', ...OCCURRENCES);
const leaf = fc.oneof(
  { weight: 8, arbitrary: typed('inputmatcher', { expressions: commaList(EXPRESSIONS), occurrence }) },
  {
    weight: 3,
    arbitrary: typed('actionmatcher', { actions: commaList(['p', 'q', '*', 'empty']), occurrence }),
  },
  typed('dependency', { reference: name }),
  typed('occurrence', { behaviorRuleName: name, maxTimesOccurred: fc.nat(1) }),
  typed('capabilityMatch', { skill: name }),
  typed('sizematcher', {}),
  typed('dynamicvaluematcher', {
    valuePath: fc.constantFrom('memory.current.input', 'memory.last.actions', 'guest', ''),
    equals: fc.constantFrom('w0', '[p]', '{}', 'null', ''),
    contains: fc.constantFrom('', '', 'p'),
  }),
  typed('contextmatcher', {
    contextKey: fc.constant('guest'),
    contextType: fc.constant('object'),
    objectKeyPath: fc.constantFrom('$', '['),
  }),
);
const compound = (child: fc.Arbitrary<object>) =>
  fc.record({
    type: fc.constantFrom('connector', 'connector', 'negation'),
    configs: fc.record({ operator: fc.constantFrom('AND', 'OR') }),
    conditions: some(child, 3),
  });
const condition = fc.oneof(leaf, leaf, compound(fc.oneof(leaf, leaf, compound(leaf))));
const rule = fc.record({
  name,
  actions: some(fc.constantFrom('p', 'q', '*'), 2, 0),
  conditions: some(condition, 3),
});
const ruleSet = fc.record({
  appendActions: fc.boolean(),
  behaviorGroups: some(
    fc.record({ executionStrategy: fc.constantFrom(...STRATEGIES), behaviorRules: some(rule, 8) }),
    2,
  ),
});
const message = fc.record({
  words: some(fc.constantFrom(...DICTIONARY.words.map(({ word }) => word)), 3, 0),
  context: fc.constantFrom<Record<string, unknown>>({}, {}, {}, { guest: {} }),
});

function remembered({ memory, turn, failure }: Played): object {
  return { state: memory.state, fields: turn.fields, records: [...turn.records], failure };
}

describe('the rule index', () => {
  it('leaves the same memory as trying every rule', async () => {
    const steps = [parserStep(), step('rules', 'rules/one.json'), step('rules', 'rules/two.json')];
    const world = { agentsWithSkill: (skill: string) => [skill] };
    const property = fc.asyncProperty(ruleSet, ruleSet, some(message, 8, 4), async (one, two, messages) => {
      const documents = {
        'dictionaries/main.json': DICTIONARY,
        'rules/one.json': one,
        'rules/two.json': two,
      };
      const play = async (exhaustive: boolean) => {
        const chat = await talkTo(steps, documents, { world, exhaustive });
        const turns = [chat.opening];
        for (const { words, context } of messages) turns.push(await chat.say(words.join(' '), context));
        return turns.map(remembered);
      };
      expect(await play(false)).toEqual(await play(true));
    });
    await fc.assert(property, { numRuns: 150 });
  });

  const input = (expressions: string) => ({ type: 'inputmatcher', configs: { expressions } });
  const afterStart = {
    type: 'actionmatcher',
    configs: { actions: 'CONVERSATION_START', occurrence: 'lastStep' },
  };

  it.each([
    ['an argument', (n: number) => [input(`topic(${n})`)]],
    ['a later expression', (n: number) => [input(`ask(*), topic(${n})`)]],
    ['a later condition', (n: number) => [afterStart, input(`topic(${n})`)]],
    [
      'a choice',
      (n: number) => [
        {
          type: 'connector',
          configs: { operator: 'OR' },
          conditions: [input(`t${n}`), input(`topic(${n})`)],
        },
      ],
    ],
  ])('tries one of 500 rules that differ in %s', async (_difference, conditionsOf) => {
    const behaviorRules = Array.from({ length: 500 }, (_, n) => ({
      name: `r${n}`,
      conditions: conditionsOf(n),
    }));
    const chat = await talkTo([parserStep(), step('rules', 'rules/main.json')], {
      'dictionaries/main.json': { words: [{ word: 'price', expressions: 'ask(price), topic(0400.0)' }] },
      'rules/main.json': { behaviorGroups: [{ behaviorRules }] },
    });
    const { events } = await chat.say('price');
    expect(events.filter(({ kind }) => kind === 'rule')).toMatchObject([
      { name: 'r400', outcome: 'success' },
    ]);
  });
});
