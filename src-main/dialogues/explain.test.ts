import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { shadowedDialogues } from '#shared/dialogues/shadowed';
import { step, talkTo } from '../../test-support/bot';
import {
  answererOf,
  compileShop,
  dialoguesOf,
  findFood,
  talkToDialogues,
} from '../../test-support/dialogues';
import { SHOP_FILE } from '../../test-support/shop';
import { explainDialogue } from './explain';

const dialogueAt = (topic: string, index: number) => ({ file: SHOP_FILE, path: ['topics', topic, index] });

describe('why a dialogue did not answer', () => {
  const compiled = compileShop(`
variables:
  age: { type: number, range: ">=0 <=120" }
  top: { type: collection, values: "ham, egg" }
topics:
  priority: [{ ask: help, answer: Help }]
  default:
    - { ask: [opening hours, price %food%, am $age$, $top_2$], answer: Yes }
  ordering: [{ ask: yes, answer: Ordered }]`);

  async function explained(input: string, topic = 'default') {
    const { trace } = await (await talkToDialogues(compiled)).say(input);
    return explainDialogue(compiled, dialogueAt(topic, 0), trace);
  }

  it.each([
    ['opening times', 0, '"opening hours" does not match: the message lacks "hours".'],
    [
      'hours of opening',
      0,
      '"opening hours" does not match: "hours" is in the message, but not after "opening".',
    ],
    ['price of tea', 1, '"price %food%" does not match: the message names no row of %food%.'],
    ['I am 130', 2, '"am $age$" does not match: 130 is outside the range of $age$, >=0 <=120.'],
    ['I am old', 2, '"am $age$" does not match: the message has no number for $age$.'],
    ['ham', 3, '"$top_2$" does not match: the message does not bring value number 2 to $top$.'],
  ])('is told for each phrasing: %s', async (input, at, sentence) => {
    const { reason, because = [] } = (await explained(input)) ?? {};
    expect([reason, because[at]?.sentence, because[at]?.source.path]).toEqual([
      'no-match',
      sentence,
      ['topics', 'default', 0, 'ask', at],
    ]);
  });

  it('names the dialogue that came first, with a link to it', async () => {
    const { sentence = '', links = [] } = (await explained('help with opening hours')) ?? {};
    expect(sentence).toBe(
      'The message matches, but "help" in the topic "priority" is read first, and answered.',
    );
    expect(links.map(({ start, end, source }) => [sentence.slice(start, end), source.path])).toEqual([
      ['help', ['topics', 'priority', 0, 'ask']],
    ]);
  });

  it('says that its topic was not active', async () => {
    expect((await explained('yes', 'ordering'))?.sentence).toBe(
      'Its topic "ordering" was not active; no topic was.',
    );
  });

  it('says that an earlier step had taken the turn', async () => {
    const deferring = compileShop('defer: "*"\ntopics: { default: [{ ask: help, answer: Help }] }');
    const rules = { behaviorGroups: [{ behaviorRules: [{ actions: ['taken'] }] }] };
    const documents = { ...Object.fromEntries(deferring.documents), 'rules/main.json': rules };
    const chat = await talkTo([step('behavior', 'rules/main.json'), ...deferring.steps], documents);
    const { trace } = await chat.say('help');
    expect(explainDialogue(deferring, dialogueAt('default', 0), trace)?.reason).toBe('deferred');
  });

  it('says that the geocoder found no place', async () => {
    const locating = compileShop(`
variables: { town: { type: location } }
geocoder: { url: "https://geocoder.example/find" }
topics: { default: [{ ask: in $town$, answer: There }, { ask: in, answer: Where? }] }`);
    const chat = await talkTo([...locating.steps], Object.fromEntries(locating.documents), {
      world: { send: () => Promise.resolve({ kind: 'reply', status: 404, headers: [], body: '' }) },
    });
    const { trace } = await chat.say('in hope');
    const reasons = [0, 1].map(
      (index) => explainDialogue(locating, dialogueAt('default', index), trace)?.reason,
    );
    expect(reasons).toEqual(['no-place', 'answered']);
  });

  it('says that the first turn has no message, and explains nothing but dialogues', async () => {
    const { trace } = (await talkToDialogues(compiled)).opening;
    expect(explainDialogue(compiled, dialogueAt('default', 0), trace)?.reason).toBe('not-read');
    expect(explainDialogue(compiled, { file: SHOP_FILE, path: ['variables', 'age'] }, trace)).toBeUndefined();
  });
});

describe('for any dialogues and messages', () => {
  const variables = {
    low: { type: 'number', range: '<10' },
    any: { type: 'number' },
    word: { type: 'word' },
    text: { type: 'text' },
    day: { type: 'date' },
    top: { type: 'collection', values: 'a, b c, cake' },
  };
  const WORDS = ['a', 'b', 'c', 'cake', 'cream'];
  const SLOTS = [
    '%food%',
    '$low$',
    '$any$',
    '$word$',
    '$text$',
    '$day$',
    '$top$',
    '$top_2$',
    '$top_duplicate$',
  ];
  const some = <Item>(item: fc.Arbitrary<Item>, maxLength: number) =>
    fc.array(item, { minLength: 1, maxLength });
  const phrasing = some(fc.constantFrom(...WORDS, ...WORDS, ...SLOTS), 3).map((parts) => parts.join(' '));
  const dialogues = some(
    fc.record({ ask: some(phrasing, 2), activate: fc.constantFrom(undefined, 'one', 'two', 'none') }),
    4,
  );
  const file = fc.record({
    priority: dialogues.map((list) => list.slice(3)),
    one: dialogues,
    two: dialogues,
    default: dialogues,
  });
  const message = some(
    fc.tuple(
      fc.constantFrom(...WORDS, 'ice cream', 'B', '7', '70', '3 May'),
      fc.constantFrom(' ', ' ', '-', ', '),
    ),
    7,
  ).map((parts) => parts.flat().join(''));

  it('the first dialogue that is explained to match is the one that answers, and is never a shadowed one', async () => {
    const property = fc.asyncProperty(
      file,
      fc.array(message, { minLength: 5, maxLength: 5 }),
      async (topics, messages) => {
        const compiled = compileShop({ variables, topics });
        const shadowed = shadowedDialogues(dialoguesOf({ variables, topics }), findFood).flatMap(
          ({ phrasings }) => phrasings.map(({ phrasing: { path } }) => path),
        );
        const chat = await talkToDialogues(compiled);
        for (const input of messages) {
          const { trace, turn, failure } = await chat.say(input);
          const explanations = compiled.plan.dialogues.map(({ topic, index }) =>
            explainDialogue(compiled, dialogueAt(topic, index), trace),
          );
          const matching = explanations
            .flatMap((each) => (each?.reason === 'topic-inactive' ? [] : (each?.because ?? [])))
            .filter(({ mismatch }) => !mismatch);
          const answerer = answererOf(compiled, turn);
          const answered = answerer?.kind === 'dialogue' ? answerer.phrasing : undefined;
          expect([failure, answered]).toEqual([undefined, matching[0]?.source]);
          expect(explanations.map((each) => each?.reason)).not.toContain('no-place');
          expect(shadowed).not.toContainEqual(answered?.path);
        }
      },
    );
    await fc.assert(property, { numRuns: 60 });
  });
});
