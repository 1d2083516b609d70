import fc from 'fast-check';
import { expect, it } from 'vitest';
import {
  calling,
  eventsOf,
  jsonReply,
  llmDocuments,
  task,
  talkToModel,
} from '../../../../../test-support/llm';
import { TurnFailure } from '../../../turn/failure';
import { evaluateArithmetic } from './arithmetic';

const NOON = Date.UTC(2025, 6, 1, 12);
const documents = llmDocuments([task({ enableBuiltInTools: true })]);

async function resultOf(name: string, input: object): Promise<string> {
  const bot = await talkToModel(documents, [calling(name, input), 'Done.'], { world: { time: NOON } });
  return eventsOf(await bot.say('hi'), 'llm-tool-result')[0]!.text;
}

it.each([
  ['100 * 10', '1000'],
  ['0.1 + 0.2', '0.3'],
  ['-0.00000000001', '0'],
  ['0.00000000005', '0.0000000001'],
  ['10^21', '1000000000000000000000'],
  ['2^-1 - -1', '1.5'],
  ['sqrt(-1)', 'NaN'],
  ['-1/0', '-Infinity'],
  ['toDegrees(atan2(1, 1)) + log(E) + Math.PI * 0', '46'],
  ['max(1, 2, 3)', 'Error: Expected ")", but found ",".'],
  ['1e3', 'Error: Expected an operator, but found "e3".'],
  ['', 'Error: Expected a number, a constant or a function, but found the end.'],
])('calculates %j as %s', async (expression, result) => {
  expect(await resultOf('calculate', { expression })).toBe(result);
});

it('gives a number or a clear fault for any expression', () => {
  const unit = fc.constantFrom(...'12.+-*/%^(), ', 'min', 'PI', 'constructor', '😀');
  fc.assert(
    fc.property(fc.string({ unit }), (expression) => {
      try {
        return typeof evaluateArithmetic(expression) === 'number';
      } catch (error) {
        return error instanceof TurnFailure;
      }
    }),
  );
});

const at = (dateTime: string, timezone = 'UTC') => ({ dateTime, timezone });

it.each<[string, object, string | RegExp]>([
  ['convertUnits', { value: '1.00005', fromUnit: 'kg', toUnit: 'LB' }, '1.0001 kg = 2.2047 LB'],
  ['convertUnits', { value: 1, fromUnit: 'kg', toUnit: 'm' }, /^Error: Only these/],
  ['convertUnits', { fromUnit: 'kg', toUnit: 'lb' }, /^Error: value: /],
  ['getCurrentDateTime', { timezone: 'Europe/Vienna' }, '2025-07-01 14:00:00 CEST'],
  ['getCurrentDateTime', { timezone: 'Asia/Tokyo' }, '2025-07-01 21:00:00 JST'],
  ['getCurrentDateTime', { timezone: '-03:30' }, '2025-07-01 08:30:00 -03:30'],
  ['getCurrentDateTime', { timezone: 'Mars/Olympus' }, /^Error: .* no time zone/],
  ['listTimezones', {}, /- America\/New_York \(08:00\)/],
  [
    'convertTimezone',
    { dateTime: '2025-11-02T01:30', fromTimezone: 'America/New_York', toTimezone: 'UTC' },
    '2025-11-02 05:30:00 UTC',
  ],
  [
    'addTime',
    { ...at('2025-03-30T01:30:00', 'Europe/Berlin'), amount: 1, unit: 'Hours' },
    '2025-03-30 03:30:00 CEST',
  ],
  ['addTime', { ...at('2024-02-29T00:00:00+05:00'), amount: -1, unit: 'years' }, '2023-02-28 00:00:00 UTC'],
  ['addTime', { ...at('2025-02-30T00:00:00'), amount: 1, unit: 'days' }, /^Error: .* no date/],
  ['addTime', { ...at('2025-01-01T00:00:00'), amount: 2e9, unit: 'years' }, /^Error: .* too far/],
  [
    'calculateDateDifference',
    { startDateTime: '2025-01-02T12:00', endDateTime: '2025-01-01T00:00', unit: 'DAYS' },
    'Difference: -1 days',
  ],
  [
    'calculateDateDifference',
    { startDateTime: '2025-01-02T12:00', endDateTime: '2025-01-01T00:00', unit: 'weeks' },
    /^Error: .* no unit/,
  ],
  [
    'formatDateTime',
    { ...at('2025-01-05T08:00', 'Asia/Kolkata'), pattern: "EEEE 'zone'z XXX Z VV" },
    'Sunday zoneIST +05:30 +0530 Asia/Kolkata',
  ],
  ['formatDateTime', { ...at('2025-01-05T08:00'), pattern: 'bbb' }, /^Error: bbb is not a field/],
  [
    'formatJson',
    { jsonString: '{"a":[1,{"b":2.0}],"c":{},"d":[]}' },
    'Valid JSON:\n{\n  "a" : [ 1, {\n    "b" : 2.0\n  } ],\n  "c" : { },\n  "d" : [ ]\n}',
  ],
  ['minifyJson', { jsonString: { a: [1] } }, '{"a":[1]}'],
  ['minifyJson', { jsonString: '{' }, /^Error: This is not valid JSON/],
  ['extractJsonValue', { jsonString: '{"a":{"b":[null]}}', path: 'a.b[0]' }, 'null'],
  ['extractJsonValue', { jsonString: '{"a":1}', path: 'a.b' }, /^Error: There is nothing/],
  [
    'jsonToXml',
    { jsonString: '{"a":["<",2],"b":{"c":null}}' },
    '<ObjectNode>\n  <a>&lt;</a>\n  <a>2</a>\n  <b>\n    <c/>\n  </b>\n</ObjectNode>\n',
  ],
  [
    'xmlToJson',
    { xmlString: '<r id="1"><a>2</a><a k="v">x</a></r>' },
    '{\n  "a" : [ "2", {\n    "" : "x",\n    "k" : "v"\n  } ],\n  "id" : "1"\n}',
  ],
  ['validateXml', { xmlString: '<a><b></a>' }, /^Error: This is not well-formed/],
  ['validateXml', { xmlString: '<a/>' }, 'Valid XML'],
  ['csvToJson', { csvString: 'a,b\n1,"x,y"\n' }, '[ {\n  "a" : "1",\n  "b" : "x,y"\n} ]'],
  ['csvToJson', { csvString: 'a\n1,2' }, /^Error: This is not valid CSV/],
  [
    'summarizeText',
    { text: 'Tea is tea. Rain falls! Tea cools.', numSentences: 2 },
    'Summary:\nTea is tea. Tea cools.',
  ],
  [
    'analyzeText',
    { text: 'One two.\n\nThree!' },
    /Words: 3\nSentences: 2\nParagraphs: 2\nAverage word length: 4\.3/,
  ],
  [
    'extractKeywords',
    { text: 'Milk with green tea, with green mint', numKeywords: 2 },
    '1. green (2)\n2. milk (1)',
  ],
  ['normalizeText', { text: ' One.  Two\n three ' }, 'One.\nTwo three'],
])('%s of %j gives %j', async (name, input, result) => {
  expect(await resultOf(name, input)).toEqual(
    typeof result === 'string' ? result : expect.stringMatching(result),
  );
});

it('offers a schema in which only what is needed is required', async () => {
  const bot = await talkToModel(documents, ['Done.']);
  await bot.say('hi');
  expect(bot.asked[0]!.prompt.tools.find(({ name }) => name === 'searchWeb')?.parameters).toEqual({
    type: 'object',
    properties: { query: { type: 'string' }, maxResults: { type: 'integer' } },
    required: ['query'],
  });
});

it('lets a mock answer a network tool, and tells the author if there is none', async () => {
  const answers = [jsonReply('Rain'), { kind: 'failure', cause: 'blocked', message: 'Blocked.' } as const];
  const moves = ['Graz', 'St. Pölten'].map((city) => calling('getCurrentWeather', { city }));
  const bot = await talkToModel(documents, [...moves, 'Done.'], { answer: () => answers.shift()! });
  const played = await bot.say('hi');
  expect(bot.sent[0]).toBe('GET https://tools.invalid/getCurrentWeather?city=Graz');
  expect(eventsOf(played, 'llm-tool-result')).toMatchObject([
    { text: '"Rain"', costUsd: 0.0005 },
    { outcome: 'failed' },
  ]);
  expect(eventsOf(played, 'note')[0]?.message).toContain(
    'Add a mock for GET https://tools.invalid/getCurrentWeather*',
  );
});
