import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import type { HttpOutcome, HttpReply } from '#shared/conversation/http';
import type { TraceEvent } from '#shared/trace/trace';
import { toPlain } from '#shared/values/value';
import { compile, step, talkTo } from '../../../test-support/bot';
import type { HttpCall } from '../world';

const FILE = 'http/main.json';
const BASE = 'https://example.test';
const SAVED = { saveResponse: true, responseObjectName: 'r' };
const LOST: HttpOutcome = { kind: 'failure', cause: 'timeout', message: 'No reply.' };

function reply(status: number, body = '', headers: Record<string, string> = {}): HttpReply {
  const all = { 'Content-Type': 'application/json', ...headers };
  return { kind: 'reply', status, headers: Object.entries(all), body };
}

/** Runs the calls in an opening turn. The last outcome answers all further requests. */
async function run(
  calls: object[],
  outcomes: HttpOutcome[] = [reply(200)],
  context: Record<string, unknown> = {},
) {
  const sent: HttpCall[] = [];
  const waits: number[] = [];
  const detached: Promise<unknown>[] = [];
  const httpCalls = calls.map((call) => ({ name: 'c', actions: ['*'], request: {}, ...call }));
  const { opening } = await talkTo(
    [step('apicalls', FILE)],
    { [FILE]: { targetServerUrl: BASE, httpCalls } },
    {
      context,
      world: {
        send: async (call) => outcomes[sent.push(call) - 1] ?? outcomes.at(-1)!,
        sleep: async (milliseconds) => void waits.push(milliseconds),
        detach: (work) => void detached.push(work),
        secret: ({ key }) => ({ key: 'a&b', other: 'never sent' })[key],
      },
    },
  );
  await Promise.all(detached);
  const events = <Kind extends TraceEvent['kind']>(kind: Kind) =>
    opening.events.filter((event): event is Extract<TraceEvent, { kind: Kind }> => event.kind === kind);
  const warnings = events('note').map(({ message }) => message);
  return { ...opening, sent, waits, events, warnings, urls: sent.map(({ request }) => request.url) };
}

const retrying = (retry: object) => ({ ...SAVED, postResponse: { retryApiCallInstruction: retry } });

it('points at a missing base URL', () => {
  expect(compile([step('httpcalls', FILE)], { [FILE]: {} }).findings).toMatchObject([
    { code: 'missing-base-url', source: { file: FILE, path: ['targetServerUrl'] } },
  ]);
});

describe('a request', () => {
  it.each([
    [{ path: '/a b' }, ['path'], /a space\. Write that as %20/],
    [{ path: '/a[0]' }, ['path'], /%5B/],
    [{ path: '/100%' }, ['path'], /Write it as %25/],
    [{ path: '/?q={percent}' }, ['path'], /Use "queryParams"/],
    [{ path: 'httpbin/get' }, ['path'], /must start with http/],
    [{ path: 'https://{host}/' }, ['path'], /values in a URL are percent-encoded/],
    [{ path: '/{|${vault:absent}|}' }, ['path'], /names nothing/],
    [{ method: 'options' }, ['method'], /Use one of GET/],
    [{ headers: { X: 'a\nb' } }, ['headers', 'X'], /line break/],
    [{ headers: { 'X Y': '' } }, ['headers', 'X Y'], /header name/],
    [{ body: '{|${caller:token}|}' }, ['body'], /signed-in caller/],
  ])('like %j fails the turn at its field', async (request, field, message) => {
    const { failure, sent } = await run([{ request }], [], { host: 'example.test', percent: '5%' });
    expect(failure).toEqual({
      message: expect.stringMatching(message),
      source: { file: FILE, path: ['httpCalls', 0, 'request', ...field] },
    });
    expect(sent).toEqual([]);
  });

  it('carries any text in its path and query, and no text changes their shape', async () => {
    const request = { path: '/a/{value}/b', queryParams: { q: '{value}' } };
    await fc.assert(
      fc.asyncProperty(fc.string({ unit: 'grapheme', minLength: 1 }), async (value) => {
        const [url = ''] = (await run([{ request }], undefined, { value })).urls;
        const parts = /^https:\/\/example\.test\/a\/([\w%~-]+)\/b\?q=([\w%~.-]+)$/.exec(url)?.slice(1);
        expect(parts?.map(decodeURIComponent)).toEqual([value, value]);
      }),
      { numRuns: 50 },
    );
  });

  it('has the default limits unless the call sets larger than zero', async () => {
    const { sent } = await run([
      { timeoutInMillis: 0, maxResponseSizeInBytes: 10 },
      { timeoutInMillis: 5, maxResponseSizeInBytes: 9_000_000 },
    ]);
    expect(sent).toMatchObject([
      { timeoutMs: 30_000, maxReplyBytes: 8 * 1024 * 1024 },
      { timeoutMs: 5, maxReplyBytes: 9_000_000 },
    ]);
  });

  it('is shown with references, and remembered without credentials', async () => {
    const request = {
      path: '/?token=t&page=1',
      queryParams: { k: '{|${vault:key}|} x' },
      headers: { Authorization: 'Basic made-up' },
      body: '{"password": "made-up-word", "user": "ann"}',
    };
    const { sent, turn } = await run([{ request }]);
    expect(sent[0]?.request.url).toBe(`${BASE}/?token=t&page=1&k=a%26b%20x`);
    expect(sent[0]?.shown.url).toBe(`${BASE}/?token=t&page=1&k=\${vault:key}%20x`);
    expect(toPlain(turn.fields.httpCalls!.get('cRequest')!)).toMatchObject({
      uri: `${BASE}/?token=<REDACTED>&page=1`,
      queryParams: { token: ['<REDACTED>'], page: ['1'], k: ['${vault:key} x'] },
      headers: { Authorization: '<REDACTED>' },
      body: '{"password": "<REDACTED>", "user": "ann"}',
    });
  });

  it('that gets no reply fails the turn at its call, and is still in the trace', async () => {
    const { failure, events } = await run([retrying({})], [LOST]);
    expect(failure).toEqual({ message: 'No reply.', source: { file: FILE, path: ['httpCalls', 0] } });
    expect(events('http-call')).toMatchObject([{ name: 'c', action: 'CONVERSATION_START' }]);
    expect(events('http-attempt')).toMatchObject([{ attempt: 1, request: { url: BASE }, outcome: LOST }]);
  });
});

describe('a redirect', () => {
  it.each([
    ['next?x=1#part', `${BASE}/a/next?x=1`],
    ['../up', `${BASE}/up`],
    ['//other.test/x', 'https://other.test/x'],
    ['/${vault:key}?k=${vault:key}', `${BASE}/a&b?k=a%26b`],
    ['/?k=${vault:other}', `${BASE}/?k=\${vault:other}`],
  ])('to %s leads to %s', async (Location, url) => {
    const request = { path: '/a/b', queryParams: { k: '{|${vault:key}|}' } };
    const { urls, events } = await run([{ request }], [reply(302, '', { Location }), reply(200)]);
    expect(urls[1]).toBe(url);
    expect(events('http-attempt')).toMatchObject([
      { redirects: [{ outcome: { status: 302 } }], outcome: { status: 200 } },
    ]);
  });

  it('is followed or refused whatever its location holds', async () => {
    const unit = fc.constantFrom('/', '\\', '\t', '\0', '\x01', ' ', ':', '[', '?', '#', '%', 'a', '${', '}');
    await fc.assert(
      fc.asyncProperty(fc.string({ unit, maxLength: 6 }), async (Location) => {
        const { sent, failure } = await run([{}], [reply(302, '', { Location }), reply(200)]);
        expect([sent.length, failure]).toEqual([2, undefined]);
      }),
    );
  });
});

describe('retries', () => {
  it('wait twice as long each time, up to thirty seconds at the very most', async () => {
    const retry = { maxRetries: 4, exponentialBackoffDelayInMillis: 5000, maxBackoffDelayInMillis: 99_000 };
    expect((await run([retrying(retry)], [reply(503)])).waits).toEqual([5000, 10_000, 20_000, 30_000]);
  });

  it('repeat the delay before the request if they have none of their own', async () => {
    const call = {
      ...retrying({ maxRetries: 1, exponentialBackoffDelayInMillis: 0 }),
      preRequest: { delayBeforeExecutingInMillis: 7 },
    };
    expect((await run([call], [reply(502)])).waits).toEqual([7, 7]);
  });

  it('give their reasons, and say when they ran out', async () => {
    const responseValuePathMatchers = [{ valuePath: 'r.state', equals: 'done', trueIfNoMatch: true }];
    const outcomes = [reply(503), reply(200, '{"state": "busy"}')];
    const { events } = await run([retrying({ maxRetries: 1, responseValuePathMatchers })], outcomes);
    expect(events('http-retry')).toMatchObject([
      { reason: { by: 'status', status: 503 }, exhausted: false },
      { reason: { by: 'value', found: 'busy', equals: 'done', matched: false }, exhausted: true },
    ]);
  });

  it('do not go on for good', async () => {
    const { failure, sent } = await run([retrying({ maxRetries: 2_000_000_000 })], [reply(503)]);
    expect([failure?.message, sent.length]).toEqual([expect.stringContaining('limit'), 1000]);
  });
});

describe('a reply', () => {
  it.each([
    [reply(200, '{}', { 'Content-Type': 'application/hal+json' }), /stays text.*hal\+json/],
    [reply(200, '{"a" 1}'), /not valid JSON at character 6/],
    [
      reply(200, '"Gr\uFFFDn"', { 'Content-Type': 'application/json; charset=ISO-8859-1' }),
      /ISO-8859-1.*UTF-8/,
    ],
    [reply(200, 'x'.repeat(30), { 'Content-Type': 'text/plain' }), /cut from 30 characters to 20/],
  ])('that is not saved as the author will expect gets a warning (%#)', async (outcome, warning) => {
    const { warnings } = await run([{ ...SAVED, maxResponseSizeInBytes: 20 }], [outcome]);
    expect(warnings).toEqual([expect.stringMatching(warning)]);
  });

  it('that is to be saved under no name fails the turn', async () => {
    expect((await run([{ saveResponse: true }])).failure?.message).toContain('Add "responseObjectName"');
  });

  it('shows which lists kept an instruction from running', async () => {
    const propertyInstructions = [
      { name: 'a', valueString: 'x', httpCodeValidator: { runOnHttpCode: [404] } },
    ];
    const { events } = await run([{ postResponse: { propertyInstructions } }], [reply(404)]);
    expect(events('http-skipped')).toMatchObject([
      { status: 404, runOn: [404], skipOn: expect.arrayContaining([404]) },
    ]);
  });

  it('explains a number that became an empty property', async () => {
    const postResponse = { propertyInstructions: [{ name: 'n', fromObjectPath: 'r.n' }] };
    const { warnings } = await run([{ ...SAVED, postResponse }], [reply(200, '{"n": 1}')]);
    expect(warnings).toEqual([expect.stringContaining('Write "valueString": "{r.n}"')]);
  });

  it('builds context entries, which the field of that name does not show', async () => {
    const postResponse = { qrBuildInstructions: [{ pathToTargetArray: 'r', quickReplyValue: '{obj}' }] };
    const { turn, events } = await run([{ ...SAVED, postResponse }], [reply(200, '["a"]')]);
    expect(toPlain(turn.context.get('quickReplies')!.value)).toEqual([{ value: 'a', expressions: '' }]);
    expect(turn.fields.context?.get('quickReplies')).toBeUndefined();
    expect(events('http-built')).toHaveLength(1);
  });
});

describe('a batch', () => {
  const batch = (executeCallsSequentially: boolean) => ({
    fireAndForget: true,
    request: { headers: { X: '{obj}' } },
    preRequest: { batchRequests: { pathToTargetArray: 'data.items', executeCallsSequentially } },
  });

  it('in order goes on after an error status, and stops when a request gets no reply', async () => {
    const { sent, events } = await run([batch(true)], [reply(500), LOST], { data: { items: [1, 2, 3] } });
    expect([events('http-detached').length, sent.length]).toEqual([3, 2]);
  });

  it('sends what comes before a faulty item, with a warning instead of a failure', async () => {
    const { sent, failure, warnings } = await run([batch(false)], undefined, {
      data: { items: ['a', 'b\nc', 'd'] },
    });
    expect([sent.length, failure]).toEqual([1, undefined]);
    expect(warnings).toEqual([expect.stringMatching(/batch stopped.*line break/)]);
  });
});
