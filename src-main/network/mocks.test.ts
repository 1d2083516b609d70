import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import type { HttpCall } from '#main/engine/world';
import { emptyBackdrop, perform, type Scene } from '#main/testing/sandbox';
import { sandboxOf } from '#main/workbench/project-tests';
import type { HttpReply, HttpRequest } from '#shared/conversation/http';
import { projectFiles, step } from '../../test-support/documents';
import { temporaryFolder } from '../../test-support/folders';
import { call, openNetwork } from '../../test-support/network';
import { openBench } from '../../test-support/server';
import type { Network } from './network';

const URL = 'https://example.test/things';
const withRoutes = (...routes: object[]): Network => openNetwork([], { 'mocks/a.json': routes });
const reasons = (network: Network) => network.log.at(-1)?.nearMisses.map(({ reason }) => reason);
const post = (body: string): HttpCall => call(URL, { method: 'POST', body });

describe('a matcher', () => {
  const request = call(`${URL}?city=New+York&tag=a&tag=b`, {
    headers: [['X-Plan', 'gold plus']],
    body: '{"user": {"id": 9007199254740993, "age": 2.0}, "items": [{"sku": "a-1"}]}',
  });

  it.each([
    { query: { city: 'New York', tag: 'b', page: null } },
    { headers: { 'x-plan': 'gold*' } },
    { body: { user: { id: 9007199254740993n, age: 2, name: null }, items: [{ sku: 'a-*' }] } },
    { body: { user: '*' } },
    { body: '*"sku"*' },
  ])('takes a request that has what it asks for: %#', async (match) => {
    expect(await withRoutes({ url: '*', match }).send(request)).toMatchObject({ status: 200 });
  });

  it.each([
    [{ query: { city: 'Graz' } }, 'the query parameter city to be "Graz", but it is "New York"'],
    [{ query: { tag: null } }, 'the query parameter tag to be absent, but it is "a, b"'],
    [{ headers: { Accept: '*' } }, 'the header Accept to be "*", but it is absent'],
    [{ body: { items: [{ sku: 'b*' }] } }, 'the body field items.0.sku to be "b*", but it is "a-1"'],
    [{ body: { items: [] } }, 'the body field items to be "[]"'],
    [{ body: { user: { id: 9007199254740992n } } }, 'the body field user.id to be "9007199254740992"'],
    [{ body: 'user' }, 'the body to be "user"'],
  ])('says what it missed: %#', async (match, reason) => {
    const network = withRoutes({ url: '*', match }, { url: '*', status: 404 });
    expect(await network.send(request)).toMatchObject({ status: 404 });
    expect(reasons(network)).toEqual([expect.stringContaining(`wants ${reason}`)]);
  });

  it('knows a secret by its value and by its reference, and never shows the value', async () => {
    const sent = (key: string): Partial<HttpRequest> => ({ headers: [['X-Key', key]] });
    const secrets = [{ reference: '${vault:key}', value: 'made-up-zebra' }];
    const secret = call(URL, sent('made-up-zebra'), {
      shown: call(URL, sent('${vault:key}')).shown,
      secrets,
    });
    const answer = async (pattern: string) => {
      const network = withRoutes({ url: '*', match: { headers: { 'X-Key': pattern } } });
      const outcome = await network.send(secret);
      expect(JSON.stringify([outcome, network.log])).not.toContain('zebra');
      return outcome.kind;
    };
    const patterns = ['made-up-*', '${vault:key}', 'Bearer made-up-zebra'];
    expect(await Promise.all(patterns.map(answer))).toEqual(['reply', 'reply', 'failure']);
  });
});

it('calls a mock near if only its query, a typo or its scenario keeps it from answering', async () => {
  const network = withRoutes(
    { url: 'https://example.test/people*' },
    { url: URL },
    { url: 'https://example.test/thinsg*' },
    { url: '*', scenario: 'down' },
  );
  await network.send(call(`${URL}?page=2`));
  expect(reasons(network)).toEqual([
    'answers only in the scenario "down"',
    `wants the URL "${URL}"; end it with * to take any query`,
    'wants the URL "https://example.test/thinsg*"',
  ]);
});

it('answers from the chosen scenario first, and refuses one that no route has', async () => {
  const network = withRoutes({ url: '*' }, { url: URL, scenario: 'down', status: 503 });
  network.chooseScenario('down');
  expect(await network.send(call(URL))).toMatchObject({ status: 503 });
  expect(await network.send(call(`${URL}/1`))).toMatchObject({ status: 200 });
  expect(() => network.chooseScenario('dwon')).toThrow('Choose one of: "down".');
  network.chooseScenario(undefined);
  expect(await network.send(call(URL))).toMatchObject({ status: 200 });
});

describe('a template', () => {
  const bodyOf = async (route: object, sent: HttpCall) =>
    ((await withRoutes({ url: '*', ...route }).send(sent)) as HttpReply).body;

  it('runs only when asked to, and reads every part of the request', async () => {
    const body =
      '{request.method} {request.path} {request.segments.1} {request.query.q} {request.headers.accept} {request.body}';
    const sent = call(`${URL}/a%20b?q=1`, { headers: [['Accept', 'x']], body: 'hi' });
    expect(await bodyOf({ body }, sent)).toBe(body);
    expect(await bodyOf({ body, template: true }, sent)).toBe('GET /things/a%20b a b 1 x hi');
  });

  it('keeps JSON valid whatever was sent, and the type of a lone value', async () => {
    const body = {
      echo: '{request.body.value}',
      said: 'You said {request.body.text}',
      none: '{request.body.no}',
      or: '{request.body.no ?: 1}',
    };
    const value = fc.oneof(fc.string(), fc.integer(), fc.boolean(), fc.array(fc.record({ a: fc.string() })));
    await fc.assert(
      fc.asyncProperty(value, fc.string({ unit: 'binary-ascii' }), async (value, text) => {
        const reply = await bodyOf({ body, template: true }, post(JSON.stringify({ value, text })));
        expect(JSON.parse(reply)).toEqual({ echo: value, said: `You said ${text}`, none: null, or: 1 });
      }),
    );
  });

  it('fails the request, naming its file, if it is faulty', async () => {
    expect(await withRoutes({ url: '*', template: true, body: '{#if a}' }).send(post(''))).toMatchObject({
      message: expect.stringContaining('its mock in mocks/a.json has a faulty template'),
    });
  });
});

describe('a failing mock', () => {
  it.each([
    [{ fault: 'drop' }, { cause: 'unreachable' }],
    [{ fault: 'timeout' }, { cause: 'timeout' }],
    [{ delay: 3_600_001 }, { cause: 'timeout' }],
    [{ delay: 3_600_000 }, { status: 200 }],
  ])('plays %j', async (route, outcome) => {
    const network = openNetwork([], { 'mocks/a.json': [{ url: '*', ...route }] }, { skipsDelays: true });
    expect(await network.send(call(URL, {}, { timeoutMs: 3_600_000 }))).toMatchObject(outcome);
  });

  it('waits no longer than the timeout, nor past closing', async () => {
    const network = withRoutes({ url: '*', delay: 3_600_000 });
    const patient = network.send(call(URL, {}, { timeoutMs: 7_200_000 }));
    expect(await network.send(call(URL, {}, { timeoutMs: 1 }))).toMatchObject({ cause: 'timeout' });
    network.close();
    expect(await patient).toMatchObject({ message: expect.stringContaining('cancelled') });
  });
});

describe('a sequence', () => {
  const AGENT = 'agents/main.json';
  const MOCKS = { routes: [{ url: '*', status: 201, replies: [{ status: 503 }, {}, { status: 202 }] }] };
  const START = { kind: 'start', context: new Map() } as const;
  const SAY = { kind: 'say', input: 'hi', context: new Map() } as const;

  function openCaller() {
    const files = projectFiles([step('rules', 'rules/main.json'), step('httpcalls', 'http/main.json')], {
      'rules/main.json': { behaviorGroups: [{ behaviorRules: [{ name: 'always', actions: ['call'] }] }] },
      'http/main.json': { targetServerUrl: URL, httpCalls: [{ actions: ['call'], request: { path: '/1' } }] },
      'mocks/a.json': MOCKS,
    });
    return openBench(temporaryFolder(files));
  }

  it('repeats its last reply, and starts over with a conversation, a changed file or when told', async () => {
    const bench = await openCaller();
    const { network, project, conversations } = bench;
    const start = async () => (await bench.start({ agent: AGENT })).participants.conversationId;
    const first = await start();
    for (let turn = 0; turn < 3; turn++) await conversations.apply(first, SAY);
    const second = await start();
    await conversations.replay(second, { isMocked: () => true, isBlocked: () => false });
    await project.write('mocks/other.json', '{}');
    await conversations.apply(second, SAY);
    await project.write('mocks/a.json', JSON.stringify(MOCKS, null, 1));
    await conversations.apply(second, SAY);
    network.restartSequences();
    await conversations.apply(second, SAY);
    const statuses = network.log.map(({ outcome }) => (outcome as HttpReply).status);
    expect(statuses).toEqual([503, 201, 202, 202, 503, 201, 503, 503]);
  });

  it('goes on from the same place in every branch of a test', async () => {
    const sandbox = sandboxOf(await openCaller(), AGENT, 'user');
    const opening = await perform(sandbox, emptyBackdrop(), START);
    const scenes: Scene[] = [opening];
    for (const stimulus of [SAY, SAY, START]) scenes.push(await perform(sandbox, opening, stimulus));
    expect(scenes.map(({ exchanges }) => (exchanges[0]?.outcome as HttpReply).status)).toEqual([
      503, 201, 201, 503,
    ]);
  });
});
