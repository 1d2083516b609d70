import { once } from 'node:events';
import { request, type IncomingMessage } from 'node:http';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { Workbench } from '#main/workbench/workbench';
import { BROWSER_ROUTES } from '#shared/contract/index';
import { pack, unpack } from '#shared/values/pack';
import { counterBot } from '../../../test-support/counter-bot';
import { temporaryFolder } from '../../../test-support/folders';
import { INSTALLATION } from '../installation';
import { serveWindow } from './serve-window';

async function served() {
  const workbench = await Workbench.start(
    { kind: 'browser', ...INSTALLATION },
    temporaryFolder(counterBot()),
  );
  const files = temporaryFolder({ 'page/index.html': 'The page', 'private.html': 'Private' });
  const server = await serveWindow(workbench, join(files, 'page'), 0);
  onTestFinished(() => server.close().then(() => workbench.close()));
  const { origin, port } = new URL(server.url);
  const cookie = (await fetch(server.url, { redirect: 'manual' })).headers.get('set-cookie')!.split(';')[0]!;

  async function statusOf(path: string, headers: Record<string, string>) {
    const [reply] = (await once(request({ host: '127.0.0.1', port, path, headers }).end(), 'response')) as [
      IncomingMessage,
    ];
    return reply.resume().statusCode;
  }
  async function call(name: string, input: object) {
    const reply = await fetch(origin + BROWSER_ROUTES.command, {
      method: 'POST',
      headers: { cookie },
      body: pack({ name, input }),
    });
    return unpack(await reply.text());
  }
  return { origin, cookie, statusOf, call };
}

it('answers only with the token, under its own name, to its own page', async () => {
  const { origin, cookie, statusOf } = await served();
  expect(await statusOf('/', { cookie, origin })).toBe(200);
  expect(await statusOf('/', {})).toBe(401);
  expect(await statusOf('/?token=guess', {})).toBe(401);
  expect(await statusOf('/', { cookie, host: 'rebound.example.test' })).toBe(403);
  expect(await statusOf('/', { cookie, origin: 'https://example.test' })).toBe(403);
});

it("serves nothing outside the window's folder", async () => {
  const { cookie, statusOf } = await served();
  for (const path of ['/../private.html', '/..%2Fprivate.html', '/%2e%2e/private.html']) {
    expect(await statusOf(path, { cookie })).toBeOneOf([400, 404]);
  }
});

it('carries out commands, and answers a bad one with the reason', async () => {
  const { call } = await served();
  expect(await call('chat.start', { agent: 'agents/main.json' })).toMatchObject({
    ok: true,
    result: { length: 1 },
  });
  expect(await call('chat.start', { agent: 7 })).toMatchObject({ ok: false, reason: 'invalid' });
  expect(await call('constructor', {})).toMatchObject({ ok: false, reason: 'invalid' });
  expect(await call('file.read', { file: '../private.html' })).toMatchObject({
    ok: false,
    reason: 'invalid',
  });
});
