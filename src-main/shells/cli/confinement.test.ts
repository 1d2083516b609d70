// What leaves the machine, and what may come in, as seen from the command line.
import dns from 'node:dns';
import { once } from 'node:events';
import { cpSync, symlinkSync } from 'node:fs';
import { request, type IncomingMessage } from 'node:http';
import { Server, type AddressInfo, type LookupFunction } from 'node:net';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { AllowedHosts } from '#main/settings/allowed-hosts';
import { grantsFolder } from '#main/settings/home';
import { BROWSER_ROUTES } from '#shared/contract/index';
import { greeting } from '../../../test-support/archives';
import { botbench, startCli } from '../../../test-support/cli';
import { projectFiles, step } from '../../../test-support/documents';
import { temporaryFolder, writeFiles } from '../../../test-support/folders';
import { llmDocuments, task } from '../../../test-support/llm';
import { serve } from '../../../test-support/network';
import { COMMAND_LINE } from './program';

/** A bot that makes one request as it starts. */
const botCalling = (url: string, others: Record<string, unknown> = {}): string =>
  temporaryFolder(
    projectFiles([step('httpcalls', 'http/main.json')], {
      'http/main.json': {
        targetServerUrl: url,
        httpCalls: [{ name: 'ask', actions: ['CONVERSATION_START'], request: { path: '/ask' } }],
      },
      'tests/main.yaml': { tests: [{ name: 'starts', steps: [{ say: 'hello' }] }] },
      ...others,
    }),
  );

describe('a bot’s request', () => {
  it.each(['chat', 'test'])('leaves "%s" only with --allow, and only in that run', async (command) => {
    const { url, host, received } = await serve((response) => response.end());
    const bot = botCalling(url);
    await botbench(bot, [command, '--allow', host]);
    expect(received.splice(0)).not.toEqual([]);
    await botbench(bot, [command]);
    expect(received).toEqual([]);
  });

  it.each<[string, (url: string) => Record<string, unknown>]>([
    ['a model', (baseUrl) => llmDocuments([task({}, { baseUrl, apiKey: 'made-up' })])],
    [
      'an MCP server',
      (mcpServerUrl) => ({
        ...llmDocuments([]),
        'mcp/main.json': { mcpServerUrl, mcpCalls: [{ name: 'ask', actions: ['ask'], toolName: 'ask' }] },
      }),
    ],
  ])('to %s needs an allowed host too', async (_, documentsFor) => {
    const { url, host, received } = await serve((response) => response.writeHead(400).end());
    const documents = documentsFor(url);
    const asker =
      'mcp/main.json' in documents ? step('mcpcalls', 'mcp/main.json') : step('llm', 'llm/main.json');
    const bot = temporaryFolder(projectFiles([step('rules', 'rules/main.json'), asker], documents));
    await botbench(bot, ['chat'], 'hello');
    expect(received).toEqual([]);
    await botbench(bot, ['chat', '--allow', host], 'hello');
    expect(received).not.toEqual([]);
  });

  it('is judged by its name, which is not looked up unless it is allowed', async () => {
    const { host, received } = await serve((response) => response.end());
    // Every name leads to the test's own server.
    const lookup = vi.spyOn(dns, 'lookup').mockImplementation(((_, { all }, done) => {
      const found = { address: '127.0.0.1', family: 4 };
      process.nextTick(done, null, all ? [found] : found.address, found.family);
    }) satisfies LookupFunction as never);
    onTestFinished(() => lookup.mockRestore());
    const bot = botCalling(`http://${host.replace('127.0.0.1', 'api.example.test')}`);

    for (const other of [host, 'example.test', 'api.example.test:1'])
      expect(await botbench(bot, ['chat', '--allow', other])).toMatchObject({ status: 1 });
    expect([lookup.mock.calls, received]).toEqual([[], []]);
    expect(await botbench(bot, ['chat', '--allow', 'api.example.test'])).toMatchObject({ status: 0 });
    expect([lookup.mock.calls[0]?.[0], received.length]).toEqual(['api.example.test', 1]);
  });

  it('cannot be allowed by what a clone brings along', async () => {
    const { url, host, received } = await serve((response) => response.end());
    const [bot, clone] = [botCalling(url), temporaryFolder()];
    await new AllowedHosts(bot).allow(host);
    await botbench(bot, ['chat']);
    expect(received.splice(0)).toHaveLength(1);

    cpSync(bot, clone, { recursive: true });
    for (const place of ['.', '.botbench'])
      cpSync(grantsFolder(bot), join(clone, place), { recursive: true });
    expect((await botbench(clone, ['chat'])).errors).toContain(`--allow ${host}`);
    expect(received).toEqual([]);
  });

  it('never leaves the explorer, even for an allowed host', async () => {
    const { url, host, received } = await serve((response) => response.end());
    expect((await botbench(botCalling(url), ['explore', '--allow', host])).output).toMatch(/in \d+ turns?/);
    expect(received).toEqual([]);
  });

  it('can be allowed on every command', async () => {
    const commands = await COMMAND_LINE.outline();
    expect(commands.filter(({ flags }) => flags.some(({ name }) => name === '--allow'))).toEqual(commands);
  });

  it('is judged at every hop of a redirect', async () => {
    const second = await serve((response) => response.end());
    const first = await serve((response) =>
      response.writeHead(307, { Location: `${second.url}/moved` }).end(),
    );
    const chat = (bot: string, ...hosts: string[]) =>
      botbench(bot, ['chat', ...hosts.flatMap((host) => ['--allow', host])]);

    expect(await chat(botCalling(first.url), first.host)).toMatchObject({
      status: 1,
      errors: expect.stringContaining(`--allow ${second.host}`),
    });
    const mocked = botCalling(first.url, { 'mocks/main.json': { routes: [{ url: `${second.url}/*` }] } });
    expect(await chat(mocked, first.host, second.host)).toMatchObject({ status: 0 });
    const sentOn = { routes: [{ url: `${first.url}/*`, status: 302, headers: { Location: second.url } }] };
    expect(await chat(botCalling(first.url, { 'mocks/main.json': sentOn }))).toMatchObject({ status: 1 });
    expect(second.received).toEqual([]);

    expect(await chat(botCalling(first.url), first.host, second.host)).toMatchObject({ status: 0 });
    expect(second.received).toMatchObject([{ url: '/moved' }]);
  });
});

describe('a server', () => {
  async function start(...args: string[]) {
    const listen = vi.spyOn(Server.prototype, 'listen');
    onTestFinished(() => listen.mockRestore());
    const { output } = startCli(temporaryFolder(), [...args, '--port', '0']);
    const url = new URL(await vi.waitUntil(() => /http:\S+/.exec(output())?.[0], 20_000));
    async function statusOf(path: string, headers = {}, method = 'GET') {
      const [reply] = (await once(request(url.origin + path, { headers, method }).end(), 'response')) as [
        IncomingMessage,
      ];
      return reply.resume().statusCode;
    }
    const { address } = (listen.mock.contexts.at(-1) as Server).address() as AddressInfo;
    return { url, address, statusOf };
  }

  it('of the API is on loopback, and takes a foreign Host or Origin only by a flag', async () => {
    const [host, origin] = ['bots.example.test', 'https://app.example.test'];
    for (const [flags, status] of [
      [[], 403],
      [['--host-name', host, '--origin', origin], 200],
    ] as const) {
      const { address, statusOf } = await start('serve', ...flags);
      expect(address).toBe('127.0.0.1');
      expect(await statusOf('/q/health')).toBe(200);
      expect(await statusOf('/q/health', { host })).toBe(status);
      expect(await statusOf('/q/health', { origin })).toBe(status);
      expect(await statusOf('/q/health', { host: 'localhost.example.test' })).toBe(403);
      expect(await statusOf('/q/health', { origin: 'null' })).toBe(403);
      expect(await statusOf('/mcp', { origin: 'https://other.example.test' }, 'POST')).toBe(403);
    }
  });

  it('of the window is on loopback, and takes no token but that of its own start', async () => {
    const [earlier, { url, address, statusOf }] = [await start('--browser'), await start('--browser')];
    expect(address).toBe('127.0.0.1');
    expect(await statusOf(`/${url.search}`)).toBe(302);
    expect(await statusOf(`/${earlier.url.search}`)).toBe(401);
    expect(await statusOf(`/${url.search}`, { host: 'bots.example.test' })).toBe(403);
    expect(await statusOf(`/${url.search}`, { origin: 'https://app.example.test' })).toBe(403);
    expect(await statusOf(BROWSER_ROUTES.events)).toBe(401);
    expect(await statusOf(BROWSER_ROUTES.command, {}, 'POST')).toBe(401);
  });
});

it.each<[string, (outside: string) => string]>([
  ['dots', () => '../outputs/private.json'],
  ['dots inside a folder', () => 'outputs/../../outputs/private.json'],
  ['an absolute path', (outside) => outside],
  ['a file URL', (outside) => `file://${outside}`],
  ['a link', () => 'outputs/link.json'],
])('a document cannot name a file outside the project by %s', async (_, uriOf) => {
  const parent = temporaryFolder({
    'outputs/private.json': greeting('Private'),
    'bot/outputs/own.json': greeting('Own'),
  });
  const [bot, outside] = [join(parent, 'bot'), join(parent, 'outputs/private.json')];
  const chatWith = (uri: string) => {
    writeFiles(bot, projectFiles([step('output', uri)]));
    return botbench(bot, ['chat']);
  };
  expect((await chatWith('outputs/own.json')).output).toContain('Own');

  symlinkSync(outside, join(bot, 'outputs/link.json'));
  expect(await chatWith(uriOf(outside))).toMatchObject({ status: 1, output: '' });
  expect(await botbench(bot, ['export', '-o', 'bot.zip'])).toMatchObject({ status: 1 });
});
