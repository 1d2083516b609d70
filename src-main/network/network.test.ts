import { gzipSync } from 'node:zlib';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import type { HttpCall } from '#main/engine/world';
import { pack } from '#shared/values/pack';
import { step, talkTo } from '../../test-support/bot';
import { call, mocksOf, openNetwork, serve } from '../../test-support/network';
import { LOG_LIMITS } from './log-limits';
import { findMock } from './mocks';
import type { Network } from './network';
import { Transport } from './transport';

describe('mocks', () => {
  it('answer in the order of file names, then of routes, before an allowed host does', async () => {
    const { url, host, received } = await serve((response) => response.end());
    const network = openNetwork([host], {
      'mocks/b.json': [{ url: '*', body: 'b' }],
      'mocks/a.json': [
        { url: '*', method: 'post' },
        { url: '*', method: 'get', status: 201, headers: { 'content-type': 'a/b', X: ['1', 2] }, body: [1] },
      ],
    });
    expect(await network.send(call(url))).toEqual({
      kind: 'reply',
      status: 201,
      headers: [
        ['content-type', 'a/b'],
        ['X', '1'],
        ['X', '2'],
      ],
      body: '[1]',
    });
    expect(network.log).toMatchObject([{ host, mock: { file: 'mocks/a.json', route: 1 } }]);
    expect(received).toEqual([]);
  });

  it.each(['*?key=${vault:key}', '*?key=made-up'])('match a URL with a secret by %s', async (url) => {
    const { shown } = call('https://example.test/?key=${vault:key}');
    const network = openNetwork([], { 'mocks/a.json': [{ url }] });
    expect(await network.send(call('https://example.test/?key=made-up', {}, { shown }))).toMatchObject({
      status: 200,
    });
  });

  it('say why they did not match', () => {
    const mocks = mocksOf({ 'mocks/a.json': [{ url: '*/a' }, { url: '*/b', method: 'put' }] });
    expect(findMock(mocks, call('http://example.test/b')).misses.map(({ mismatch }) => mismatch)).toEqual([
      { part: 'url', expected: '*/a', found: 'http://example.test/b' },
      { part: 'method', expected: 'PUT', found: 'GET' },
    ]);
  });
});

describe('a host that is not allowed', () => {
  it('is sent nothing, and the author learns of both remedies and of a near miss', async () => {
    const send = vi.spyOn(Transport.prototype, 'send').mockRejectedValue(new Error('It went out'));
    onTestFinished(() => send.mockRestore());
    const network = openNetwork([], { 'mocks/a.json': [{ url: '*', method: 'POST' }] });
    expect(await network.send(call('https://example.test/x'))).toMatchObject({
      cause: 'blocked',
      message: expect.stringMatching(/mocks\/a.json.*POST.*Add a mock, or allow the host example.test/),
    });
    expect(send).not.toHaveBeenCalled();
  });

  it('may be loopback, is judged by the real URL, and can be allowed at any time', async () => {
    const { url, host, received } = await serve((response) => response.end());
    const allowed = ['example.test'];
    const network = openNetwork(allowed);
    const request = call(url, {}, { shown: call('http://example.test/').shown });
    expect(await network.send(request)).toMatchObject({ cause: 'blocked' });
    expect(received).toEqual([]);
    allowed.push(host);
    expect(await network.send(request)).toMatchObject({ status: 200 });
  });
});

describe('a real request', () => {
  it('keeps the spelling of headers, the body of a GET and dots in its path', async () => {
    const { url, host, received } = await serve((response) => response.setHeader('x-ODD', 'é').end('ü'));
    const reply = await openNetwork([host]).send(
      call(`${url}/a/%2E%2E/ö`, { headers: [['X-mIxEd', '1']], body: 'ä' }),
    );
    expect(received).toEqual([
      { url: '/a/%2E%2E/%C3%B6', headers: expect.arrayContaining(['X-mIxEd']), body: 'ä' },
    ]);
    expect(reply).toMatchObject({
      headers: expect.arrayContaining([['x-ODD', expect.any(String)]]),
      body: 'ü',
    });
  });

  it('follows no redirect, and sends cookies back where they belong', async () => {
    const { url, host, received } = await serve((response) =>
      response.writeHead(302, { Location: '/next', 'Set-Cookie': 'id=7; Path=/shop' }).end(),
    );
    const network = openNetwork([host]);
    for (const path of ['/shop', '/shop/cart', '/other']) await network.send(call(url + path));
    expect(received.map(({ headers }) => headers.includes('id=7'))).toEqual([false, true, false]);
  });

  it('unpacks a compressed reply, and holds the unpacked size to the limit', async () => {
    const { url, host } = await serve((response) =>
      response.setHeader('Content-Encoding', 'gzip').end(gzipSync('x'.repeat(5000))),
    );
    const network = openNetwork([host]);
    expect(await network.send(call(url, {}, { maxReplyBytes: 5000 }))).toMatchObject({
      body: 'x'.repeat(5000),
    });
    expect(await network.send(call(url, {}, { maxReplyBytes: 4999 }))).toMatchObject({ cause: 'too-large' });
    expect(await network.send(call(url, { method: 'HEAD' }))).toMatchObject({ status: 200, body: '' });
  });

  it('times out even if the reply has begun', async () => {
    const { url, host } = await serve((response) => response.write('never ends'));
    expect(await openNetwork([host]).send(call(url, {}, { timeoutMs: 100 }))).toMatchObject({
      cause: 'timeout',
    });
  });

  it('fails if the connection drops in the middle of the reply', async () => {
    const { url, host } = await serve((response) => response.write('half', () => response.destroy()));
    expect(await openNetwork([host]).send(call(url))).toMatchObject({
      message: expect.stringContaining('dropped'),
    });
  });

  it('fails, rather than throws, for a header that cannot be sent', async () => {
    const { url, host } = await serve((response) => response.end());
    const outcome = await openNetwork([host]).send(call(url, { headers: [['X', 'a\nb']] }));
    expect(outcome).toMatchObject({ message: expect.stringContaining('line break') });
  });

  it('sends a header beyond Latin-1 with question marks, as the server does', async () => {
    const { url, host, received } = await serve((response) => response.end());
    await openNetwork([host]).send(call(url, { headers: [['X', 'é€']] }));
    expect(received[0]?.headers).toContain('é?');
  });

  it('ends when the network is closed', async () => {
    const { url, host } = await serve(() => network.close());
    const network = openNetwork([host]);
    expect(await network.send(call(url))).toMatchObject({ message: expect.stringContaining('cancelled') });
  });
});

describe('the log', () => {
  it('keeps the newest requests and the start of long bodies, and tells its listeners', async () => {
    const network = openNetwork([], { 'mocks/a.json': [{ url: '*' }] });
    const heard: number[] = [];
    const stop = network.onDidLog(({ id }) => heard.push(id));
    await network.send(call('http://example.test/'));
    stop();
    const body = 'x'.repeat(LOG_LIMITS.textLength + 50);
    await network.send(call('http://example.test/', { body }));
    for (let count = 1; count < LOG_LIMITS.entries; count++) await network.send(call('http://example.test/'));

    expect(heard).toEqual([1]);
    expect([network.log.length, network.log[0]?.id]).toEqual([LOG_LIMITS.entries, 2]);
    expect(network.log[0]?.request.body).toHaveLength(LOG_LIMITS.textLength + 1);
    network.clearLog();
    expect(network.log).toEqual([]);
  });
});

describe('a bot on the network', () => {
  const KEY = '{|${vault:key}|}';

  async function run(network: Network, targetServerUrl: string, request: object, secret: string) {
    const httpCalls = [
      { actions: ['*'], request, saveResponse: true, responseObjectName: 'r', responseHeaderObjectName: 'h' },
    ];
    const world = { send: (sent: HttpCall) => network.send(sent), secret: () => secret };
    const documents = { 'http/main.json': { targetServerUrl, httpCalls } };
    return (await talkTo([step('httpcalls', 'http/main.json')], documents, { world })).opening;
  }

  it('keeps a secret out of log, trace and memory, even if replies and redirects repeat it', async () => {
    const secret = 'made up/"zebra"';
    const { url, host, received } = await serve((response, request) => {
      const { pathname, search, searchParams } = new URL(request.url!, url);
      if (pathname === '/old') return response.writeHead(302, { Location: `/new${search}` }).end(search);
      response.writeHead(200, { 'Content-Type': 'application/json', 'X-Echo': request.headers['x-key'] });
      return response.end(JSON.stringify({ key: searchParams.get('key') }).replace('/', '\\/'));
    });
    const network = openNetwork([host]);
    const played = await run(
      network,
      url,
      { path: '/old', queryParams: { key: KEY }, headers: { 'X-Key': KEY } },
      secret,
    );

    expect(received[1]).toMatchObject({
      url: `/new?key=${encodeURIComponent(secret)}`,
      headers: expect.arrayContaining([secret]),
    });
    expect(network.log[1]?.request.url).toBe(`${url}/new?key=\${vault:key}`);
    expect(played.turn.fields.httpCalls?.get('r')).toEqual(new Map([['key', '${vault:key}']]));
    expect(pack([network.log, played.trace, played.turn])).not.toContain('zebra');
  });

  it('conceals a short secret in the log, but does not change what the bot gets for it', async () => {
    const network = openNetwork([], { 'mocks/a.json': [{ url: '*', body: 'pin 1234, order 912345' }] });
    const played = await run(network, 'https://example.test', { body: KEY }, '1234');
    expect(network.log[0]?.outcome).toMatchObject({ body: 'pin ${vault:key}, order 912345' });
    expect(played.turn.fields.httpCalls?.get('r')).toBe('pin 1234, order 912345');
  });

  it('does not name a host that is a secret', async () => {
    const network = openNetwork([]);
    const played = await run(network, KEY, { path: '/x' }, 'https://zebra.example.test');
    expect(played.failure?.message).toContain('allow the host in ${vault:key}');
    expect(pack([network.log, played.trace, played.failure])).not.toContain('zebra');
  });

  it('has each redirect judged anew', async () => {
    const elsewhere = await serve((response) => response.end());
    const { url, host } = await serve((response) =>
      response.writeHead(302, { Location: elsewhere.url }).end(),
    );
    const played = await run(openNetwork([host]), url, {}, '');
    expect(played.failure?.message).toContain(`allow the host ${elsewhere.host}`);
    expect(elsewhere.received).toEqual([]);
  });
});
