import { describe, expect, it } from 'vitest';
import { compile, parserStep, step, talkTo } from '../../test-support/bot';
import { saying } from '../../test-support/counter-bot';
import { task } from '../../test-support/llm';
import type { Course } from './course';
import { whySilent } from './silence';
import { flatten, why } from './why';

const input = (expressions: string) => ({ type: 'inputmatcher', configs: { expressions } });
const rule = (name: string, conditions: object[], ...actions: string[]) => ({ name, conditions, actions });
const STEPS = [parserStep(), step('rules', 'rules/main.json'), step('output', 'outputs/main.json')];
const DOCUMENTS = {
  'dictionaries/main.json': {
    words: ['espresso', 'tea', 'cocoa', 'stop', 'water'].map((word) => ({
      word,
      expressions: `${word === 'stop' ? 'do' : word}(${word})`,
    })),
  },
  'rules/main.json': {
    behaviorGroups: [
      {
        behaviorRules: [
          rule('Stop', [input('do(stop)')], 'STOP_CONVERSATION', 'tea'),
          rule('Tea', [input('tea(*)')], 'tea'),
          rule('Espresso', [input('espresso(*)')], 'espresso'),
          rule(
            'Cocoa',
            [input('cocoa(*)'), { type: 'dynamicvaluematcher', configs: { valuePath: 'context.milk' } }],
            'cocoa',
          ),
          rule('Water', [input('water(*)')], 'water'),
        ],
      },
    ],
  },
  'outputs/main.json': {
    outputSet: [
      saying('tea', 'Tea'),
      { ...saying('tea', 'More tea'), timesOccurred: 1 },
      saying('espresso', 'Espresso'),
    ],
  },
};
const ruleNumber = (at: number) => ({
  file: 'rules/main.json',
  path: ['behaviorGroups', 0, 'behaviorRules', at],
});
const entryNumber = (at: number) => ({ file: 'outputs/main.json', path: ['outputSet', at] });

async function after(sentence: string, changes: object = {}, steps = STEPS): Promise<Course> {
  const documents = { ...DOCUMENTS, ...changes };
  const { trace, turn, memory, failure } = await (
    await talkTo(steps, documents, { exhaustive: true })
  ).say(sentence);
  return { bot: compile(steps, documents).bot!, trace, turn, state: memory.state, failure };
}

describe('why not this rule?', () => {
  it('names the condition that failed, with what it found', async () => {
    const { cause, sentence, source } = why(await after('cocoa'), ruleNumber(3));
    expect([cause, source.path.slice(4)]).toEqual(['condition', ['conditions', 1]]);
    expect(sentence).toMatch(/^"Cocoa" did not fire: it expected that context\.milk is set/);
  });

  it('names the earlier rule that won', async () => {
    expect(why(await after('tea espresso'), ruleNumber(2))).toMatchObject({
      cause: 'earlier-rule',
      source: ruleNumber(1),
    });
  });

  it('names the dictionary that is for another language', async () => {
    const german = { 'dictionaries/main.json': { ...DOCUMENTS['dictionaries/main.json'], lang: 'de' } };
    expect(why(await after('tea', german), ruleNumber(1))).toMatchObject({
      cause: 'language',
      sentence: expect.stringContaining('"de"'),
    });
  });

  it('notices that the parser comes too late', async () => {
    expect(why(await after('tea', {}, [STEPS[1]!, STEPS[0]!]), ruleNumber(1)).sentence).toContain(
      'No parser runs before',
    );
  });
});

describe('why not this output?', () => {
  it.each([
    ['tea', 0, 'happened'],
    ['tea', 1, 'times-occurred'],
    ['stop', 0, 'step-not-run'],
  ])('after "%s", entry %i: %s', async (sentence, at, cause) => {
    expect(why(await after(sentence), entryNumber(at)).cause).toBe(cause);
  });

  it('goes on to the rule that would have emitted its action', async () => {
    const causes = flatten(why(await after('tea espresso'), entryNumber(2))).map(
      ({ explanation }) => explanation.cause,
    );
    expect(causes).toEqual(['no-action', 'earlier-rule']);
  });

  it('notices that its step comes before the rules', async () => {
    expect(why(await after('tea', {}, [STEPS[0]!, STEPS[2]!, STEPS[1]!]), entryNumber(0)).sentence).toContain(
      'runs before the rules',
    );
  });
});

describe('a silent turn', () => {
  it('lists the rule whose word was nearly typed, and no other', async () => {
    const { cause, because } = whySilent(await after('one expresso please'))!;
    expect([cause, because.map(({ source }) => source.path[3])]).toEqual(['no-rule', [2]]);
  });

  it('points at the word that was meant, and links each name in the sentence', async () => {
    const { sentence, links } = whySilent(await after('one expresso please'))!.because[0]!;
    expect(sentence).toContain('"expresso" is close to "espresso".');
    expect(
      links.map(({ start, end, source }) => [sentence.slice(start, end), source.path.slice(-2)]),
    ).toEqual([
      ['"Espresso"', ['behaviorRules', 2]],
      [expect.stringContaining('espresso(*)'), ['conditions', 0]],
      ['"espresso"', ['words', 0]],
    ]);
  });

  it('names the action that no output answers', async () => {
    expect(whySilent(await after('water'))).toMatchObject({
      cause: 'no-output',
      sentence: 'No output answers water.',
    });
  });

  it('names the action that no LLM task runs on', async () => {
    const tasks = { 'llm/main.json': { tasks: [task()] } };
    const llm = step('llm', 'llm/main.json');
    const sentence = 'No LLM task runs on water, so no model was asked.';
    expect(whySilent(await after('water', tasks, [...STEPS.slice(0, 2), llm]))).toMatchObject({ sentence });
    expect(whySilent(await after('water', tasks, [...STEPS, llm]))?.because[0]).toMatchObject({ sentence });
  });

  it('names the language of the output set', async () => {
    const german = { 'outputs/main.json': { ...DOCUMENTS['outputs/main.json'], lang: 'de' } };
    expect(whySilent(await after('tea', german))?.cause).toBe('language');
  });

  it('is not one in which the bot spoke', async () => {
    expect(whySilent(await after('tea'))).toBeUndefined();
  });
});
