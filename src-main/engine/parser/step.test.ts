import { describe, expect, it } from 'vitest';
import { LIMITS } from '#shared/limits';
import type { ParseEvent } from '#shared/trace/parser';
import { parserStep, step, talkTo, type Played } from '../../../test-support/bot';

const FILE = 'dictionaries/main.json';
const DOCUMENTS = {
  [FILE]: {
    words: [{ expressions: 'skipped' }, { word: 'Hello', expressions: 'greeting(hello)' }, { word: 'a' }],
    phrases: [{ phrase: 'good day', expressions: 'greeting(day)' }],
    regExs: [{ regEx: '#\\d+', expressions: 'order' }],
  },
};
const REGULAR = step('parser.dictionaries.regular', FILE);
const BUILT_INS = ['integer', 'decimal', 'punctuation', 'email', 'time', 'ordinalNumber'];

const extensions = (list: string, ...names: string[]): object[] =>
  names.map((name) => step(`parser.${list}.${name}`));
const inDictionary = (...path: unknown[]): object => ({ kind: 'dictionary', source: { file: FILE, path } });
const inStep = (...path: unknown[]): object => ({
  file: 'workflows/main.json',
  path: ['workflowSteps', 0, 'extensions', ...path],
});
const parseOf = ({ events }: Played): ParseEvent => events.find((event) => event.kind === 'parse')!;

describe('the trace of a parser step', () => {
  it('shows the input after each normalizer', async () => {
    const normalizer = extensions('normalizers', 'specialCharacter', 'contractedWords');
    const talk = await talkTo([parserStep(FILE, { normalizer })], DOCUMENTS);
    const { events } = await talk.say('I’m here');
    expect(events.filter(({ kind }) => kind === 'normalizer')).toMatchObject([
      { name: 'specialCharacter', source: inStep('normalizer', 0), before: 'I’m here', after: "I'm here" },
      { name: 'contractedWords', source: inStep('normalizer', 1), before: "I'm here", after: 'i am here' },
    ]);
  });

  it('says where each candidate came from', async () => {
    const dictionaries = [REGULAR, ...extensions('dictionaries', 'integer')];
    const corrections = extensions('corrections', 'levenshtein');
    const talk = await talkTo([parserStep(FILE, { dictionaries, corrections })], DOCUMENTS);
    const { tokens } = parseOf(await talk.say('hello #1234 1234 hlelo whatever'));
    expect(tokens.map(({ candidates }) => candidates)).toMatchObject([
      [{ kind: 'word', spelling: 'Hello', origin: inDictionary('words', 1) }],
      [{ kind: 'regex', origin: inDictionary('regExs', 0) }],
      [{ kind: 'built-in', origin: { name: 'integer', source: inStep('dictionaries', 1) } }],
      [
        {
          origin: inDictionary('words', 1),
          correction: { name: 'levenshtein', source: inStep('corrections', 0), distance: 1 },
        },
      ],
      [{ kind: 'unknown', spelling: 'whatever' }],
    ]);
  });

  it('shows which tokens a phrase covers, and which quick reply it is', async () => {
    const quickReplies = [{ value: 'Yes' }, { value: 'No thanks' }];
    const outputs = { outputSet: [{ action: 'CONVERSATION_START', outputs: [], quickReplies }] };
    const steps = [parserStep(), step('output', 'outputs/main.json')];
    const talk = await talkTo(steps, { ...DOCUMENTS, 'outputs/main.json': outputs });
    expect(parseOf(await talk.say('well good day No thanks')).winner).toMatchObject({
      choices: [0, 0, 0, 0, 0],
      items: [
        { start: 0, end: 1, candidate: { kind: 'unknown' } },
        { start: 1, end: 3, candidate: { kind: 'phrase', origin: inDictionary('phrases', 0) } },
        { start: 3, end: 5, candidate: { kind: 'phrase', origin: { kind: 'quick-reply', position: 1 } } },
      ],
    });
  });

  it('names a dictionary that was skipped for its language', async () => {
    const talk = await talkTo([parserStep()], { [FILE]: { lang: 'de' } });
    expect((await talk.say('hallo')).events).toContainEqual({
      kind: 'skipped-dictionary',
      source: { file: FILE, path: ['lang'] },
      dictionaryLanguage: 'de',
      userLanguage: 'en',
    });
  });

  it('counts the candidates and tokens that it does not list', async () => {
    const phrases = Array.from({ length: 500 }, (_, at) => ({ phrase: `the thing${at}` }));
    const talk = await talkTo([parserStep()], { [FILE]: { phrases } });
    const { tokens, tokensIgnored } = parseOf(await talk.say(`the${' x'.repeat(204)}`));
    expect([tokens[0]!.candidates.length, tokens[0]!.candidateCount, tokensIgnored]).toEqual([20, 501, 5]);
  });

  it('warns that a secret input is written back in plain text', async () => {
    const talk = await talkTo([parserStep()], DOCUMENTS);
    const { turn, events } = await talk.say('hunter2', { secretInput: 'true' });
    expect(turn.fields.input).toBe('hunter2');
    expect(events).toContainEqual(
      expect.objectContaining({ level: 'warning', message: expect.stringContaining('secretInput') }),
    );
  });
});

describe('what a parser step stores', () => {
  it('lists the matches that mean something', async () => {
    const talk = await talkTo([parserStep()], DOCUMENTS);
    const { turn } = await talk.say('hello a good day #1 friend');
    expect(turn.records.get('expressions:matches')).toEqual([
      '"Hello" → greeting(hello)',
      '"good day" [phrase] → greeting(day)',
      '"#1" [regex] → order',
    ]);
  });

  it('drops a repeated number by value, but not an unknown token that looks like one', async () => {
    const withIntegers = parserStep(FILE, { dictionaries: extensions('dictionaries', 'integer') });
    const talk = await talkTo([withIntegers, withIntegers]);
    const { turn } = await talk.say('7 007 1.5 x');
    expect(turn.fields.expressions).toBe('integer(7), unknown(1.5), unknown(x), unknown(1.5)');
  });
});

describe('the limits of a parser step', () => {
  it('fails the turn at a regular expression that runs too long', async () => {
    const talk = await talkTo([parserStep()], { [FILE]: { regExs: [{ regEx: 'x' }, { regEx: '(a+)+b' }] } });
    expect((await talk.say('a'.repeat(60))).failure).toEqual({
      message: expect.stringContaining(`${LIMITS.regexMs} ms`),
      source: { file: FILE, path: ['regExs', 1, 'regEx'] },
    });
  });

  it('splits a merged token of 100 characters, and leaves a longer one unknown', async () => {
    const corrections = extensions('corrections', 'mergedTerms');
    const talk = await talkTo([parserStep(FILE, { corrections })], DOCUMENTS);
    expect((await talk.say('hello'.repeat(20))).turn.fields.intents).toEqual(['greeting']);
    expect((await talk.say(`${'hello'.repeat(20)}a`)).turn.fields.intents).toEqual(['unknown']);
  });

  it.each(['a', '1', '1a', 'a@a.', '(', 'good ', 'ch', '\u0591\u05b0'])(
    'parses the longest message made of "%s", with everything turned on',
    async (unit) => {
      const everything = parserStep(FILE, {
        normalizer: extensions('normalizers', 'specialCharacter', 'contractedWords', 'punctuation'),
        dictionaries: [REGULAR, ...extensions('dictionaries', ...BUILT_INS)],
        corrections: extensions('corrections', 'mergedTerms', 'levenshtein', 'phonetic'),
      });
      const talk = await talkTo([everything, everything], DOCUMENTS);
      const { memory, turn } = await talk.say(unit.repeat(LIMITS.messageBytes / Buffer.byteLength(unit)));
      expect(memory.state).toBe('READY');
      expect(turn.fields.intents).not.toHaveLength(0);
    },
  );
});
