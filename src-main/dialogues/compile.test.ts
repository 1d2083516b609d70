import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { escapePlaceholders } from '#shared/dialogues/placeholders';
import { LIMITS } from '#shared/limits';
import { answererOf, compileShop, dialoguesOf, talkToDialogues } from '../../test-support/dialogues';

const one = (dialogue: string, rest = ''): string => `topics: { default: [{ ${dialogue} }] }\n${rest}`;
const declaring = (variable: string): string => `variables: { ${variable} }`;
const findingsOf = (yaml: string) =>
  compileShop(yaml).findings.map(
    ({ severity, code, source }) => `${severity} ${code} ${source.path.join('/')}`,
  );

describe('findings', () => {
  it.each([
    [
      'error variable-name variables/clear_x',
      declaring('clear_x: { type: word }'),
      declaring('clearance: { type: word }'),
    ],
    [
      'error variable-name variables/a b',
      declaring('a b: { type: word }'),
      declaring('größe: { type: word }'),
    ],
    [
      'error variable-range variables/n/range',
      declaring('n: { type: number, range: 1-5 }'),
      declaring('n: { type: number, range: ">-5" }'),
    ],
    [
      'warning empty-range variables/n/range',
      declaring('n: { type: number, range: ">5 <=5" }'),
      declaring('n: { type: number, range: ">=5 <=5" }'),
    ],
    [
      'error variable-values variables/c/values',
      declaring('c: { type: collection, values: ["a, b"] }'),
      declaring('c: { type: enumeration, values: ["a, b"] }'),
    ],
    [
      'error variable-values variables/c/values',
      declaring('c: { type: enumeration, values: "a, ?" }'),
      declaring('c: { type: enumeration, values: "a, 👍," }'),
    ],
    [
      'error unknown-entity variables/e/entity',
      declaring('e: { type: entity, entity: tea }'),
      declaring('e: { type: entity, entity: FOOD }'),
    ],
    [
      'error unknown-entity topics/default/0/ask',
      one('ask: "%tea%", answer: a'),
      one('ask: 5% or 6%, answer: a'),
    ],
    [
      'warning unknown-entity topics/default/0/answer',
      one('ask: a, answer: "%tea.x%"'),
      one('ask: a, answer: "/%C3%BCber%20uns"'),
    ],
    [
      'error unknown-variable topics/default/0/ask/1',
      one('ask: [a, $x$], answer: a'),
      one('ask: [a, \\$x$], answer: a'),
    ],
    ['warning unknown-variable fallback', 'fallback: $clear_x$', 'fallback: $clear$ Forgotten.'],
    [
      'error unknown-column topics/default/0/answer/1',
      one('ask: "%food%", answer: [a, "%food.cost%"]'),
      one('ask: "%food%", answer: "%food.PRICE%"'),
    ],
    [
      'error column-in-phrasing topics/default/0/ask',
      one('ask: "%food.price%", answer: a'),
      one('ask: "%food%.", answer: a'),
    ],
    [
      'warning never-named topics/default/0/answer',
      one('ask: a, answer: "%food%"'),
      one('ask: "%food%", answer: a', 'fallback: "%food%"'),
    ],
    ['warning empty-phrasing topics/default/0/ask', one('ask: "?", answer: a'), one('ask: 👍, answer: a')],
    ['warning empty-phrasing topics/default/0/ask', one('ask: [], answer: a'), one('ask: [a], answer: a')],
    [
      'error long-phrasing topics/default/0/ask',
      one(`ask: ${'a '.repeat(101)}, answer: a`),
      one(`ask: ${'a '.repeat(100)}, answer: a`),
    ],
    ['warning empty-answer topics/default/0', one('ask: a, answer: ""'), one('ask: a, actions: order')],
    [
      'error button topics/default/0/buttons/0',
      one('ask: a, buttons: [{ text: a, value: b, link: c }]'),
      one('ask: a, buttons: [{ text: a, link: c }]'),
    ],
    [
      'warning placeholder-in-button topics/default/0/buttons/0',
      one('ask: a, buttons: [$x$]'),
      one('ask: a, buttons: [$5]'),
    ],
    [
      'error unknown-topic topics/default/0/activate',
      one('ask: a, activate: tea'),
      one('ask: a, activate: none'),
    ],
    ['error topic-name topics/none', 'topics: { none: [] }', 'topics: { default: }'],
    [
      'warning idle-topic topics/tea',
      'topics: { tea: [{ ask: a, activate: tea }] }',
      'topics: { tea: [{ ask: a, activate: b }], b: [] }\ngreeting: { activate: tea }',
    ],
    [
      'warning shadowed-dialogue topics/default/1/ask',
      one('ask: a, answer: a }, { ask: a b, answer: b'),
      one('ask: a b, answer: a }, { ask: a, answer: b'),
    ],
    [
      'warning shadowed-phrasing topics/default/1/ask/1',
      one('ask: a, answer: a }, { ask: [b, a], answer: b'),
      one('ask: [a, a b], answer: a'),
    ],
    ...['url: geocoder.example', 'secret: "a}"'].map((setting) => [
      `error geocoder geocoder/${setting.split(':')[0]}`,
      one('ask: $x$, answer: a', `${declaring('x: { type: location }')}\ngeocoder: { ${setting} }`),
      one('ask: $x$, answer: a', declaring('x: { type: location }')),
    ]),
  ])('%s', (finding, faulty, sound) => {
    expect([findingsOf(faulty), findingsOf(sound)]).toEqual([[finding], []]);
  });

  it('point at the placeholder, and propose a name', () => {
    const [finding] = compileShop(
      one('ask: I am $agee$, answer: a', declaring('age: { type: number }')),
    ).findings;
    expect(finding?.source.span).toEqual({ start: 5, end: 11 });
    expect(finding?.message).toContain('Did you mean "age"?');
  });

  it('leave the sound dialogues running', async () => {
    const chat = await talkToDialogues(compileShop(one('ask: [$x$, a], answer: "%food.cost%"')));
    expect((await chat.say('a')).says).toEqual(['%food.cost%']);
  });

  it('refuse a newer format', () => {
    expect(() => dialoguesOf('format: 2')).toThrow('A newer Botbench');
  });
});

describe('a compiled file', () => {
  const compiled = compileShop(`
variables:
  day: { type: date }
  age: { type: number, expires: 60 }
  name: { type: word, expires: { turns: 1 } }
  hour: { type: time }
topics:
  default:
    - { ask: [hello, "price %food%"], answer: [One, Two], buttons: [More], activate: none }
    - { ask: $name$ $age$ $day$ $hour$ end, answer: Noted }
greeting: Hello
fallback: Eh?`);

  it('traces what a turn did back to the lines of the dialogue', async () => {
    const { events } = await (await talkToDialogues(compiled)).say('price of apples');
    const placesOf = (kind: string) =>
      events.flatMap((event) =>
        event.kind === kind &&
        !('outcome' in event && event.outcome !== 'success') &&
        !('scope' in event && event.scope === 'step')
          ? (compiled.sourceOf(event.source)?.path.join('/') ?? [])
          : [],
      );
    expect(placesOf('rule')).toEqual(['', 'topics/default/0/ask/1']);
    expect(placesOf('delivery')).toEqual(
      ['answer/0', 'answer/1', 'buttons/0'].map((end) => `topics/default/0/${end}`),
    );
    expect(placesOf('property').slice(-2)).toEqual(['topics/default/0/ask/1', 'topics/default/0/activate']);
    expect(compiled.sourceOf({ file: 'rules/main.json', path: [] })).toBeUndefined();
  });

  it('tells what answered a turn', async () => {
    const chat = await talkToDialogues(compiled);
    const turns = [chat.opening, await chat.say('hello'), await chat.say('what')];
    expect(turns.map(({ turn }) => answererOf(compiled, turn))).toMatchObject([
      { kind: 'greeting' },
      {
        kind: 'dialogue',
        source: { path: ['topics', 'default', 0] },
        phrasing: { path: ['topics', 'default', 0, 'ask', 0] },
      },
      { kind: 'fallback' },
    ]);
  });

  it('names its entities and what needs the time', () => {
    expect(compiled.entities.map(({ file }) => file)).toEqual(['entities/food.csv']);
    expect(compiled.clockUsers.map(({ path }) => path.join('/'))).toEqual([
      'variables/age/expires',
      'variables/day',
    ]);
  });

  it.each(['1 ', '10:30 1.2.2026 ', 'ice-cream-', '時', '!'])(
    'stays within the limits of templates for the longest message of "%s"',
    async (unit) => {
      const input = `end price ${unit.repeat((LIMITS.messageBytes - 10) / Buffer.byteLength(unit))}`;
      const { failure, says } = await (await talkToDialogues(compiled)).say(input);
      expect([failure, says.length > 0]).toEqual([undefined, true]);
    },
  );

  it('says any answer as it is written, with or without a value in it', async () => {
    const text = fc.string({ unit: fc.constantFrom(...'{}\\|!#/"\'a$% \n'), minLength: 1 });
    const property = fc.asyncProperty(text, async (answer) => {
      const written = escapePlaceholders(answer);
      const topics = { default: [{ ask: '$n$', answer: [written, `$n$ ${written}`] }] };
      const chat = await talkToDialogues(compileShop({ variables: { n: { type: 'number' } }, topics }));
      expect((await chat.say('7')).says).toEqual([answer, `7 ${answer}`]);
    });
    await fc.assert(property, { numRuns: 50 });
  });
});
