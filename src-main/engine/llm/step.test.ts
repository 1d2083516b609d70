import { describe, expect, it } from 'vitest';
import type { HttpOutcome } from '#shared/conversation/http';
import { compile, step, talkTo } from '../../../test-support/bot';
import {
  calling,
  eventsOf,
  jsonReply,
  linesOf,
  LLM_STEPS,
  llmDocuments,
  task,
  talkToModel,
  type Move,
} from '../../../test-support/llm';

const talk = (settings: object, parameters: object = {}, moves: Move[] = ['Yes.']) =>
  talkToModel(llmDocuments([task(settings, parameters)]), moves);
const failing = (cause: string) => ({ kind: 'failure', cause, message: `It is ${cause}.` }) as HttpOutcome;

describe('the prompt', () => {
  it('is traced with the origin of each part, and the cost', async () => {
    const search = {
      name: 'search',
      saveResponse: true,
      responseObjectName: 'hits',
      request: { path: '/{userInput}' },
    };
    const settings = {
      httpCallRag: 'search',
      enableHttpCallTools: false,
      identityMasking: { enabled: true, rules: ['You are Max.'] },
      counterweight: { enabled: true, customInstructions: ['Be careful.'], placement: 'PREFIX' },
      inputPricePer1M: 1000,
      outputPricePer1M: 5000,
    };
    const parameters = {
      systemMessage: 'For {userInfo.userId}.',
      convertToObject: true,
      responseSchema: 'SCHEMA',
    };
    const bot = await talkToModel(llmDocuments([task(settings, parameters)], [search]), ['{}']);
    await bot.say('one');
    const [call] = eventsOf(await bot.say('two'), 'llm-call');

    const [system, ...history] = call!.messages;
    expect(system!.parts.map(({ origin }) => 'source' in origin && origin.source.path.at(-1))).toEqual([
      ...[
        'counterweight',
        'identityMasking',
        'systemMessage',
        'httpCallRag',
        'convertToObject',
        'responseSchema',
      ],
    ]);
    expect(system!.parts.map(({ text }) => text).join('')).toBe(bot.asked[1]!.prompt.messages[0]!.text);
    expect(system!.text).toMatch(
      /Be careful.*You are Max.*For user.*\{"body":\{"ok":true\},"httpCode":200\}.*SCHEMA$/s,
    );
    expect(history.map(({ parts }) => parts[0]!.origin)).toEqual(
      [1, 1, 2].map((turn) => ({ kind: 'history', turn })),
    );
    expect(bot.sent).toEqual(['GET /one', 'GET /two']);
    expect(call!.costUsd).toBeCloseTo(0.15);
  });

  it('takes a counterweight from the snippet of its level', async () => {
    const documents = llmDocuments([task({ counterweight: { enabled: true, level: 'Cautious' } })]);
    const snippets = () => new Map([['counterweight-cautious', 'Slowly.']]);
    const bot = await talkToModel(documents, ['Yes.'], { world: { snippets } });
    await bot.say('hi');
    expect(linesOf(bot.asked[0])[0]).toBe('system: \n\nSlowly.');
  });

  it('is cut at maxSystemPromptChars, with a warning', async () => {
    const bot = await talk({ maxSystemPromptChars: 5 }, { systemMessage: 'abcdefgh' });
    expect(eventsOf(await bot.say('hi'), 'note')).toMatchObject([
      { message: expect.stringContaining('from 8') },
    ]);
    expect(linesOf(bot.asked[0])[0]).toMatch(/^system: abcde\n\[/);
  });

  it('mentions a secret by its reference, and never holds its value', async () => {
    const documents = llmDocuments([task({}, { systemMessage: '{userInfo.userId}: ${vault:key}' })]);
    const bot = await talkToModel(documents, ['Yes.'], { world: { secret: () => 'xylophone' } });
    await bot.say('hi');
    expect(linesOf(bot.asked[0])[0]).toBe('system: user: ${vault:key}');
  });

  it.each([
    // "one two", "Yes." and "three" cost 2, 2 and 1 tokens, and each message 4 more.
    [17, ['user: one two', 'assistant: Yes.', 'user: three']],
    [16, ['user: one two', 'system: [1 earlier messages are left out here.]', 'user: three']],
    [1, ['system: [2 earlier messages are left out here.]', 'user: three']],
  ])('fits %i of OpenAI’s tokens', async (maxContextTokens, lines) => {
    const bot = await talk({ maxContextTokens });
    await bot.say('one two');
    await bot.say('three');
    expect(linesOf(bot.asked[1])).toEqual(lines);
  });
});

describe('a summary', () => {
  const conversationSummary = { enabled: true, recentWindowSteps: 1 };

  it('grows from the previous one, and stands in for its turns', async () => {
    const bot = await talk({ conversationSummary }, {}, ['A1', 'A2', 'S1', 'A3', 'S2']);
    await bot.say('one');
    await bot.say('two');
    expect(eventsOf(await bot.say('three'), 'llm-summary')).toMatchObject([{ turns: 3, text: 'S2' }]);
    expect(linesOf(bot.asked[3])).toEqual([
      expect.stringMatching(/^system: .*S1$/s),
      'user: two',
      'assistant: A2',
      'user: three',
    ]);
    expect(linesOf(bot.asked[4])[1]).toMatch(/S1.*Turn 3, user: two\nTurn 3, assistant: A2$/s);
  });

  it('that fails leaves the turn whole', async () => {
    const bot = await talk({ conversationSummary }, {}, ['A1', 'A2', jsonReply({}, 400)]);
    await bot.say('one');
    const { says, memory } = await bot.say('two');
    expect([says, memory.state, memory.properties.size]).toEqual([['A2'], 'READY', 0]);
  });

  it('by another provider gets neither the key nor the address', async () => {
    const settings = { conversationSummary: { ...conversationSummary, llmProvider: 'ollama' } };
    const bot = await talk(settings, { apiKey: 'xylophone', baseUrl: 'https://own.example.com' });
    await bot.say('one');
    const [, summary] = eventsOf(await bot.say('two'), 'llm-call');
    expect(summary!.provider).toBe('ollama');
    expect(JSON.stringify(summary!.exchanges[0]!.request)).not.toMatch(/xylophone|own\.example/);
  });

  it('is lost beside tools, with a warning, and its turns can be recalled', async () => {
    const settings = {
      conversationSummary,
      enableBuiltInTools: true,
      builtInToolsWhitelist: ['conversationRecall'],
    };
    const bot = await talk(settings, {}, [
      'A1',
      'A2',
      'S1',
      calling('recallConversationDetail', { query: 'turns 2-9' }),
      'A3',
    ]);
    await bot.say('one');
    await bot.say('two');
    const played = await bot.say('three');
    expect(bot.asked.slice(1, 4).map(({ prompt }) => prompt.tools.length)).toEqual([0, 0, 1]);
    expect(linesOf(bot.asked[3])[0]).toBe('user: two');
    expect(eventsOf(played, 'note')).toMatchObject([
      { message: expect.stringContaining('neither the summary') },
    ]);
    expect(eventsOf(played, 'llm-tool-result')[0]!.text).toMatch(
      /:\nTurn 2, user: one\nTurn 2, assistant: A1$/,
    );
  });
});

describe('a failure', () => {
  it('is retried with growing waits, of which only the first is not capped', async () => {
    const retry = { maxAttempts: 4, backoffDelayMs: 300, backoffMultiplier: 2, maxBackoffDelayMs: 700 };
    const played = await (await talk({ retry }, {}, [failing('unreachable')])).say('hi');
    expect(eventsOf(played, 'llm-retry').map(({ delayMs }) => delayMs)).toEqual([300, 600, 700]);
    expect(played.failure).toEqual({
      message: 'It is unreachable.',
      source: { file: 'llm/main.json', path: ['tasks', 0] },
    });
  });

  it.each([
    ['blocked', {}],
    ['stopped', {}],
    ['stopped', { modelCascade: { enabled: true, steps: [{}, {}] } }],
  ])('is final if the request was %s', async (cause, settings) => {
    const bot = await talk(settings, { convertToObject: true }, [failing(cause), '{}']);
    expect((await bot.say('hi')).memory.state).toBe('ERROR');
    expect(bot.asked).toHaveLength(1);
  });

  it('for an unknown provider comes before preRequest', async () => {
    const preRequest = { propertyInstructions: [{ name: 'seen', valueString: 'yes' }] };
    const { failure, memory } = await (await talk({ type: 'acme', preRequest })).say('hi');
    expect([failure?.source.path.at(-1), memory.properties.size]).toEqual(['type', 0]);
  });

  it('is reported for a task without parameters', async () => {
    expect((await (await talk({ parameters: null })).say('hi')).failure?.message).toContain(
      'no "parameters"',
    );
  });
});

it.each([
  ['openai', 'auto', false, true],
  ['anthropic', 'auto', false, false],
  ['ollama', 'ON', false, true],
  ['gemini', 'auto', false, true],
  ['gemini', 'auto', true, false],
])(
  'for %s under %s, with tools %s, demands JSON: %s',
  async (type, jsonResponseFormat, enableBuiltInTools, wantsJson) => {
    const bot = await talk({ type, jsonResponseFormat, enableBuiltInTools }, { convertToObject: true });
    await bot.say('hi');
    expect(bot.asked[0]!.prompt.wantsJson).toBe(wantsJson);
  },
);

it('leaves a reply that looks like a template alone, without a warning', async () => {
  const played = await (await talk({}, {}, ['Write {name}.'])).say('hi');
  expect([played.says, eventsOf(played, 'note')]).toEqual([['Write {name}.'], []]);
});

it('leaves an image of this turn out of the history', async () => {
  const outputSet = [{ action: 'ask', outputs: [{ valueAlternatives: [{ type: 'image', uri: 'a.png' }] }] }];
  const steps = [LLM_STEPS[0]!, step('output', 'outputs/main.json'), LLM_STEPS[2]!];
  const bot = await talkTo(steps, { ...llmDocuments([task()]), 'outputs/main.json': { outputSet } });
  expect(eventsOf(await bot.say('hi'), 'llm-call')[0]!.messages).toMatchObject([{ role: 'user' }]);
});

it.each([
  [{ maxCostPerRun: -1, steps: [{}] }, ['maxCostPerRun']],
  [{ inputPricePer1M: -1, steps: [{ outputPricePer1M: -1 }] }, ['inputPricePer1M', 'outputPricePer1M']],
  [{ maxTotalDurationMs: 0, steps: [] }, []],
  [{ maxTotalDurationMs: 0, steps: [{}], enabled: false }, []],
])('refuses in the cascade %j: %j', (cascade, fields) => {
  const { findings } = compile(
    LLM_STEPS,
    llmDocuments([task({ modelCascade: { enabled: true, ...cascade } })]),
  );
  expect(findings.map(({ source }) => source.path.at(-1))).toEqual(fields);
});
