import { describe, expect, it } from 'vitest';
import type { Played } from '../../../../test-support/bot';
import {
  calling,
  eventsOf,
  jsonReply,
  linesOf,
  llmDocuments,
  task,
  talkToModel,
  type Move,
} from '../../../../test-support/llm';

const stock = {
  name: 'stock',
  saveResponse: true,
  responseObjectName: 'stock',
  request: { path: '/stock/{sku}' },
};
const outcomes = (played: Played) => eventsOf(played, 'llm-tool-result').map(({ outcome }) => outcome);
const results = (played: Played) => eventsOf(played, 'llm-tool-result').map(({ text }) => text);
const talk = (settings: object, moves: Move[], calls: object[] = [stock], options = {}) =>
  talkToModel(llmDocuments([task(settings)], calls), moves, options);
const again = (move: Move, turns: number): Move[] =>
  Array.from({ length: turns }, () => [move, 'Done.']).flat();

describe('an HTTP tool', () => {
  it('is traced between its call and its result', async () => {
    const { events } = await (await talk({}, [calling('stock', { sku: 'a' }), 'Done.'])).say('hi');
    expect(events.map(({ kind }) => kind).filter((kind) => /^(llm|http)/.test(kind))).toEqual([
      ...[
        'llm-task',
        'llm-call',
        'llm-tool-call',
        'http-call',
        'http-attempt',
        'http-saved',
        'llm-tool-result',
      ],
      ...['llm-call', 'llm-reply'],
    ]);
  });

  it.each([
    [{}, '{"body":{"b":[null]},"httpCode":200}'],
    [
      { saveResponse: false, responseHeaderObjectName: 'h' },
      '{"httpCode":200,"headers":{"Content-Type":"application/json"}}',
    ],
    [{ fireAndForget: true }, '{}'],
  ])('with %j gives %s', async (settings, text) => {
    const answer = () => jsonReply({ a: null, b: [null] });
    const bot = await talk({}, [calling('stock', { sku: 'a' }), 'Done.'], [{ ...stock, ...settings }], {
      answer,
    });
    expect(results(await bot.say('hi'))).toEqual([text]);
  });

  it('that gets no reply fails neither the turn nor its next call', async () => {
    const answers = [{ kind: 'failure', cause: 'unreachable', message: 'Down.' }];
    const bot = await talk({}, again(calling('stock', { sku: 'a' }), 2), [stock], {
      answer: () => answers.shift(),
    });
    const first = await bot.say('hi');
    expect([results(first), first.says]).toEqual([['Error: Down.'], ['Done.']]);
    expect(outcomes(await bot.say('hi'))).toEqual(['ran']);
  });

  it.each([
    [{ method: 'post', contentType: 'application/json', body: '{all}' }, { all: '{"a": 1}' }, 1],
    [{ method: 'post', contentType: 'application/json', body: '{all}' }, { all: '{"a": ' }, 0],
    [{ method: 'post', contentType: 'application/json', body: '{all}' }, { all: { a: 1 } }, 0],
    [{ path: '/agents/{conversationInfo.conversationId}' }, {}, 0],
    [{ path: '/agents/{id}' }, { id: 'conversation' }, 0],
    [{ path: '/agents', queryParams: { id: '{id}' } }, { id: 'conversation' }, 1],
  ])('%j with %j sends %i requests', async (request, input, count) => {
    const bot = await talk({}, [calling('send', input), 'Done.'], [{ name: 'send', request }]);
    await bot.say('hi');
    expect(bot.sent).toHaveLength(count);
  });

  it('gives way to a built-in tool of its name, with a warning', async () => {
    const settings = { enableBuiltInTools: true, builtInToolsWhitelist: ['calculator'] };
    const bot = await talk(
      settings,
      [calling('calculate', { expression: '1+1' }), 'Done.'],
      [{ ...stock, name: 'calculate' }],
    );
    const played = await bot.say('hi');
    expect([results(played), eventsOf(played, 'note')[0]?.source.file]).toEqual([['2'], 'http/main.json']);
  });
});

describe('over several turns', () => {
  async function outcomesAt(settings: object, seconds: number[]) {
    const bot = await talk(settings, again(calling('stock', { sku: 'a' }), seconds.length));
    const found: string[] = [];
    for (const second of seconds) {
      bot.setTime(second * 1000);
      found.push(...outcomes(await bot.say('hi')));
    }
    return found;
  }

  it('a result is cached for five minutes', async () => {
    expect(await outcomesAt({}, [0, 299, 300])).toEqual(['ran', 'cached', 'ran']);
  });

  it('the allowance refills steadily, and cached calls use it up', async () => {
    expect(await outcomesAt({ defaultRateLimit: 2 }, [0, 0, 29, 31, 32])).toEqual([
      ...['ran', 'cached', 'rate-limited', 'cached', 'rate-limited'],
    ]);
  });

  it('the budget counts what the server’s undo took back', async () => {
    const settings = { toolPricing: { stock: 2 }, maxBudgetPerConversation: 1, enforceBudget: true };
    const bot = await talk(settings, again(calling('stock', { sku: 'a' }), 2));
    expect(eventsOf(await bot.say('hi'), 'llm-tool-result')).toMatchObject([{ outcome: 'ran', costUsd: 2 }]);
    await bot.apply({ kind: 'undo' });
    expect(outcomes(await bot.say('hi'))).toEqual(['over-budget']);
  });
});

it('takes a limit by a tool’s group', async () => {
  const settings = { enableBuiltInTools: true, toolRateLimits: { calculator: 0 } };
  const bot = await talk(settings, [calling('calculate', { expression: '1' }), 'Done.']);
  expect(outcomes(await bot.say('hi'))).toEqual(['rate-limited']);
});

describe('a long result', () => {
  const answer = () => jsonReply('x'.repeat(200));
  const limited = (limits: object, moves: Move[]) =>
    talk(
      { enableBuiltInTools: true, toolResponseLimits: { perToolLimits: { stock: 100 }, ...limits } },
      [calling('stock', { sku: 'a' }), ...moves, 'Done.'],
      [stock],
      { answer },
    ).then((bot) => bot.say('hi'));

  it('is cut', async () => {
    expect(eventsOf(await limited({}, []), 'llm-tool-result')).toMatchObject([
      { text: expect.stringMatching(/^\{"body":"x{91}\n\n\[Cut/), fullLength: 226 },
    ]);
  });

  it('is read page by page', async () => {
    const page = (pageNumber: number) =>
      calling('fetch_tool_response_page', { responseId: 'result-2-1', pageNumber });
    const [first, last, beyond] = results(
      await limited({ truncationStrategy: 'paginate' }, [page(3), page(4)]),
    );
    expect(first).toMatch(/Page 1 of 3.*"result-2-1"/);
    expect(JSON.parse(last!)).toEqual({
      page: 3,
      totalPages: 3,
      toolName: 'stock',
      content: 'xxxxxxxxx","httpCode":200}',
    });
    expect(beyond).toContain('has no page 4');
  });

  it.each([
    ['Many x.', /^\[Summary.*\nMany x\.$/],
    ['y'.repeat(100), /\[Cut/],
  ])('is summarised if the summary fits', async (summary, expected) => {
    const played = await limited({ truncationStrategy: 'summarize', summarizerModel: 'tiny' }, [summary]);
    expect(eventsOf(played, 'llm-call')[1]).toMatchObject({ purpose: 'shorten', model: 'tiny' });
    expect(results(played)[0]).toMatch(expected);
  });
});

it('drops the oldest rounds beyond maxToolContextTokens, but never the newest', async () => {
  const bot = await talk({ maxToolContextTokens: 1 }, [
    calling('stock', { sku: 'a' }),
    calling('stock', { sku: 'b' }),
    'Done.',
  ]);
  await bot.say('hi');
  expect(linesOf(bot.asked[1])).toHaveLength(3);
  expect(bot.asked[2]!.prompt.messages).toMatchObject([
    { role: 'user' },
    { role: 'assistant' },
    { callId: 'c2.1' },
  ]);
});

it('offers lazy tools once they are discovered', async () => {
  const settings = { enableBuiltInTools: true, toolLoadingStrategy: 'LAZY', maxToolsInContext: 2 };
  const bot = await talk(settings, [calling('discover_tools', { keywords: 'math weather' }), 'Done.']);
  await bot.say('hi');
  expect(bot.asked.map(({ prompt }) => prompt.tools.map(({ name }) => name))).toEqual([
    ['discover_tools', 'stock'],
    ['discover_tools', 'stock', 'calculate', 'getCurrentWeather'],
  ]);
});
