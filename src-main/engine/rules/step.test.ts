import { describe, expect, it } from 'vitest';
import type { RuleTriedEvent, Verdict } from '#shared/trace/rules';
import { parserStep, step, talkTo, type Played, type Talk } from '../../../test-support/bot';

const FILE = 'rules/main.json';
const DICTIONARY = {
  words: [
    { word: 'hello', expressions: 'greeting(hello)' },
    { word: 'tea', expressions: 'drink(tea)' },
  ],
};

const when = (type: string, configs: object = {}, ...conditions: object[]) => ({ type, configs, conditions });
const input = (expressions: string) => when('inputmatcher', { expressions });
const dependsOn = (reference: string) => when('dependency', { reference });
const rule = (name: string, ...conditions: object[]) => ({ name, actions: [name], conditions });
const sourceOf = (...path: (string | number)[]) => ({
  file: FILE,
  path: ['behaviorGroups', 0, 'behaviorRules', ...path],
});

function talk(behaviorRules: object[], options?: Parameters<typeof talkTo>[2], settings = {}): Promise<Talk> {
  const documents = {
    'dictionaries/main.json': DICTIONARY,
    [FILE]: { behaviorGroups: [{ name: 'Main', behaviorRules }], ...settings },
  };
  return talkTo([parserStep(), step('rules', FILE)], documents, options);
}

function tried({ events }: Played): RuleTriedEvent[] {
  return events.filter((event) => event.kind === 'rule');
}

function outline({ outcome, expected, found, children }: Verdict): string[] {
  return [`${outcome}: ${expected} | ${found}`, ...children.flatMap(outline).map((line) => `  ${line}`)];
}

async function explain(condition: object, context?: Record<string, unknown>): Promise<string[]> {
  const chat = await talk([rule('a', condition), rule('b', input('drink(*)'))], { exhaustive: true });
  return tried(await chat.say('hello', context))[0]!.conditions.flatMap(outline);
}

describe('a verdict', () => {
  const guest = { city: 'Porto', tags: ['new', 'vegan'] };
  const context = { tier: 'gold', guest, attachment_0: { mimeType: 'image/png', data: 'aGk=' } };

  it.each([
    [input('drink(tea)'), 'fail: the input has drink(tea) | greeting(hello)'],
    [input('empty'), 'fail: the input has no expressions | greeting(hello)'],
    [
      when('inputmatcher', { expressions: 'greeting(*)', occurrence: 'never' }),
      'fail: no input had greeting(*) | 1 such turn',
    ],
    [
      when('actionmatcher', { actions: 'x,y', occurrence: ' lastStep ' }),
      'fail: the previous turn emitted x, y in a row | CONVERSATION_START',
    ],
    [
      when('contextmatcher', { contextKey: 'tier', contextType: 'string', string: 'Gold' }),
      'fail: the context "tier" is "Gold" | "gold"',
    ],
    [
      when('contextmatcher', { contextKey: 'tier', contextType: 'expressions', expressions: 'gold' }),
      'fail: the context "tier" has gold | the type string, not expressions',
    ],
    [
      when('contextmatcher', { contextKey: 'guest', contextType: 'object', objectKeyPath: 'city' }),
      'success: the context "guest" has a value at city | "Porto"',
    ],
    [
      when('occurrence', { behaviorRuleName: 'b', minTimesOccurred: 1, maxTimesOccurred: 3 }),
      'fail: the rule "b" fired in at least 1 and at most 3 turns | 0 turns',
    ],
    [dependsOn('c'), 'fail: the rule "c" applies | no rule of that name in this rule set'],
    [
      when('dynamicvaluematcher', { valuePath: 'guest.tags', equals: 'new', contains: 'veg' }),
      'fail: guest.tags is "new" or contains "veg" | [new, vegan]',
    ],
    [
      when('sizematcher', { valuePath: 'tier', max: 3 }),
      'fail: the size of tier is at most 3 | 4, from "gold"',
    ],
    [
      when('contentTypeMatcher', { mimeType: 'audio/*' }),
      'fail: this turn has at least 1 attachment of the type audio/* | image/png',
    ],
    [
      when('deploymentContext', { when: 'production' }),
      'fail: the server runs in "production" | "development"',
    ],
    [
      when('capabilityMatch', { skill: 'tuning' }),
      'fail: the skill "tuning" is offered by at least 1 agent | 0 agents',
    ],
  ])('says what was expected and found: %j', async (condition, line) => {
    expect(await explain(condition, context)).toEqual([line]);
  });

  it('covers nested conditions, those of dependencies, and those not reached', async () => {
    const choice = when(
      'connector',
      { operator: 'OR' },
      dependsOn('b'),
      input('*'),
      when('negation', {}, input('x')),
    );
    expect(await explain(choice)).toEqual([
      'success: the rule "b" applies or the input has * or not (the input has x) | the input has *',
      '  fail: the rule "b" applies | not true: the input has drink(*)',
      '    fail: the rule "b" applies | not true: the input has drink(*)',
      '      fail: the input has drink(*) | greeting(hello)',
      '  success: the input has * | greeting(hello)',
      '  notReached: not (the input has x) | ',
      '    notReached: the input has x | ',
    ]);
  });

  it('tells undecided from false', async () => {
    const lines = await explain(when('negation', {}, when('sizematcher', { valuePath: 'tier' })));
    expect(lines.map((line) => line.split(':')[0])).toEqual(['undecided', '  undecided']);
  });
});

describe('a rule step', () => {
  const rules = [rule('tea', input('drink(tea)')), rule('hi', input('greeting(*)')), rule('rest')];
  const group = {
    kind: 'ruleGroup',
    name: 'Main',
    ruleCount: 3,
    tried: 2,
    winner: { name: 'hi', source: sourceOf(1) },
  };

  it.each([
    [true, ['tea', 'hi'], 0],
    [false, ['hi'], 1],
  ])('with exhaustive: %s traces %j, and names the winner', async (exhaustive, names, ruledOut) => {
    const played = await (await talk(rules, { exhaustive })).say('hello');
    expect(tried(played).map(({ name }) => name)).toEqual(names);
    expect(played.events.find(({ kind }) => kind === 'ruleGroup')).toMatchObject({ ...group, ruledOut });
    expect(played.turn.records.get('behavior_rules:fail')).toEqual(['tea']);
  });

  it('tells which actions it erased', async () => {
    const { opening } = await talk(rules, {}, { appendActions: false });
    expect(opening.events.find(({ kind }) => kind === 'ruleActions')).toMatchObject({
      fromRules: ['rest'],
      erased: ['CONVERSATION_START'],
    });
  });

  it('stores the agents that offer a skill, even if the rule then fails', async () => {
    const world = { agentsWithSkill: (skill: string) => (skill === 'tuning' ? ['one', 'two'] : []) };
    const { opening } = await talk([rule('a', when('capabilityMatch', { skill: 'tuning' }), input('x'))], {
      world,
    });
    expect(opening.turn.records.get('capabilityMatch.results')).toEqual(['one', 'two']);
  });
});

describe('a turn that the rules fail', () => {
  const greeted = input('greeting(*)');
  const links = (length: number, width: number) =>
    Array.from({ length }, (_, at) => ({
      name: `r${at}`,
      conditions: at + 1 < length ? Array<object>(width).fill(dependsOn(`r${at + 1}`)) : [],
    }));
  const failure = async (rules: object[], context?: Record<string, unknown>) =>
    (await (await talk(rules)).say('hello', context)).failure;

  it('names the circle and points at the dependency that closes it', async () => {
    expect(await failure([rule('a', greeted, dependsOn('b')), rule('b', greeted, dependsOn('a'))])).toEqual({
      message: expect.stringContaining('"a" → "b" → "a"'),
      source: sourceOf(1, 'conditions', 1),
    });
  });

  it('blames a connector without an operator', async () => {
    const rules = [rule('a', greeted, dependsOn('b')), rule('b', when('connector', {}, greeted))];
    expect((await failure(rules))?.message).toContain('"b", because its connector has no operator');
  });

  it.each([
    ['tags[one', 'in place of "one"'],
    ['[?(@.text =~ /(a+)+b/)]', 'longer than 100 ms'],
  ])('points at the path %s', async (objectKeyPath, message) => {
    const matcher = when('contextmatcher', { contextKey: 'guest', contextType: 'object', objectKeyPath });
    expect(await failure([rule('a', matcher)], { guest: { text: 'a'.repeat(50) } })).toEqual({
      message: expect.stringContaining(message),
      source: sourceOf(0, 'conditions', 0),
    });
  });

  it.each([
    [5000, 1, '200 levels'],
    [60, 2, '100,000 rules'],
  ])('names the limit for %i rules that each ask the next %i times', async (length, width, limit) => {
    const rules = [rule('a', greeted, dependsOn('r0')), rule('rest'), ...links(length, width)];
    expect((await failure(rules))?.message).toContain(limit);
  });
});
