import { randomUUID } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { McpServer } from '@modelcontextprotocol/sdk/server/mcp.js';
import { StreamableHTTPServerTransport } from '@modelcontextprotocol/sdk/server/streamableHttp.js';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { replay } from '#main/conversations/play';
import { pack } from '#shared/values/pack';
import { toPlain } from '#shared/values/value';
import { chatIn, type Chat } from '../../../test-support/agents';
import { step } from '../../../test-support/bot';
import { projectFiles } from '../../../test-support/documents';
import { temporaryFolder } from '../../../test-support/folders';
import { llmDocuments, task } from '../../../test-support/llm';
import { serve } from '../../../test-support/network';
import { responseIn } from './protocol';

const STEPS = [
  step('rules', 'rules/main.json'),
  step('mcpcalls', 'mcp/main.json'),
  step('llm', 'llm/main.json'),
];
const MOCKED = 'https://tools.example.com/mcp';
const lookUp = {
  name: 'stock',
  actions: ['ask'],
  toolName: 'stock',
  toolArguments: { item: '{memory.current.input}' },
};
const order = { ...lookUp, name: 'order', toolName: 'order' };

function folderWith(mcp: object, mocks: object = {}, tasks: object[] = [], agent: object = {}): string {
  const documents = { ...llmDocuments(tasks, [], agent), 'mcp/main.json': mcp, 'mocks/main.json': mocks };
  return temporaryFolder(projectFiles(STEPS, documents));
}

function saved({ turn }: Chat): unknown {
  return toPlain(turn().fields.mcpCalls ?? null);
}

/** The official SDK's server, with sessions. */
async function shop(enableJsonResponse = false) {
  const sessions = new Map<unknown, StreamableHTTPServerTransport>();
  const orders: string[] = [];
  const text = (said: string) => ({ content: [{ type: 'text' as const, text: said }] });

  async function connect(): Promise<StreamableHTTPServerTransport> {
    const server = new McpServer({ name: 'shop', version: '1' });
    const inputSchema = { item: z.string() };
    server.registerTool(
      'stock',
      { description: 'Counts.', inputSchema, annotations: { readOnlyHint: true } },
      async ({ item }, extra) => {
        await extra.sendNotification({
          method: 'notifications/progress',
          params: { progressToken: 1, progress: 1 },
        });
        return text(JSON.stringify({ item, left: 3 }));
      },
    );
    server.registerTool('order', { inputSchema }, ({ item }) => {
      if (item === 'moon') throw new Error('Not for sale.');
      return text(`Order number ${orders.push(item)}`);
    });
    server.registerResource('terms', 'shop://terms', {}, ({ href }) => ({
      contents: [{ uri: href, text: 'No refunds.' }],
    }));
    const transport: StreamableHTTPServerTransport = new StreamableHTTPServerTransport({
      enableJsonResponse,
      sessionIdGenerator: randomUUID,
      onsessioninitialized: (id) => void sessions.set(id, transport),
    });
    await server.connect(transport);
    return transport;
  }

  const { host, url, received } = await serve(async (response, request) => {
    const body: unknown = JSON.parse(received.at(-1)!.body);
    const id = request.headers['mcp-session-id'];
    const transport = id === undefined ? await connect() : sessions.get(id);
    return transport ? transport.handleRequest(request, response, body) : response.writeHead(404).end();
  });
  const methods = () => received.map(({ body }) => (JSON.parse(body) as { method: string }).method);
  return { allow: [host], mcpServerUrl: `${url}/mcp`, received, methods, sessions, orders };
}

describe('with the official server', () => {
  it.each([false, true])(
    'calls tools in one session, and lists them once (JSON replies: %s)',
    async (isJson) => {
      const { allow, mcpServerUrl, methods } = await shop(isJson);
      const chat = await chatIn(folderWith({ mcpServerUrl, mcpCalls: [lookUp, order] }), { allow });
      await chat.say('tea');
      await chat.say('milk');
      expect(saved(chat)).toEqual({
        stockResponse: { item: 'milk', left: 3 },
        orderResponse: 'Order number 2',
      });
      expect(methods()).toEqual([
        'initialize',
        'notifications/initialized',
        'tools/list',
        ...Array<string>(4).fill('tools/call'),
      ]);
    },
  );

  it('opens a new session when the server has lost the old one', async () => {
    const { allow, mcpServerUrl, sessions, orders } = await shop();
    const chat = await chatIn(folderWith({ mcpServerUrl, mcpCalls: [order] }), { allow });
    await chat.say('tea');
    sessions.clear();
    await chat.say('milk');
    await chat.say('rice');
    expect([orders, sessions.size]).toEqual([['tea', 'milk', 'rice'], 1]);
  });

  it('sends the key, keeps it nowhere, and replays without a request', async () => {
    const { allow, mcpServerUrl, received } = await shop();
    const chat = await chatIn(folderWith({ mcpServerUrl, apiKey: '${vault:shop}', mcpCalls: [order] }), {
      allow,
    });
    const { bench, conversation } = chat;
    await bench.secrets.set({ tenant: 'default', key: 'shop' }, 'open-sesame');
    await chat.say('tea');
    const sent = received.length;
    const again = await replay(conversation, 1, bench.botFor(conversation));

    expect(received.every(({ headers }) => headers.includes('Bearer open-sesame'))).toBe(true);
    expect([again.memory.history?.turn.fields, received.length]).toEqual([chat.turn().fields, sent]);
    expect(
      pack([conversation.moments[1]?.recording, chat.turn().tools, chat.events(), bench.network.log]),
    ).not.toContain('sesame');
  });

  it('holds back only tools that write in shadow mode', async () => {
    const { allow, mcpServerUrl, orders } = await shop();
    const chat = await chatIn(folderWith({ mcpServerUrl, mcpCalls: [lookUp, order] }), { allow });
    chat.bench.network.isShadowing = true;
    await chat.say('tea');
    expect([saved(chat), orders]).toEqual([
      { stockResponse: { item: 'tea', left: 3 }, orderResponse: {} },
      [],
    ]);
  });

  it('records routes that answer offline, in any turn', async () => {
    const { allow, mcpServerUrl, received } = await shop();
    const folder = folderWith({ mcpServerUrl, mcpCalls: [lookUp] });
    const live = await chatIn(folder, { allow });
    live.bench.network.isRecording = true;
    await live.say('tea');
    const sent = received.length;

    const offline = await chatIn(folder);
    await offline.say('tea');
    await offline.say('tea');
    expect([saved(offline), received.length]).toEqual([saved(live), sent]);
    expect(readFileSync(join(folder, live.bench.network.log.at(-1)!.recordedAs!.file), 'utf8')).not.toContain(
      'initialize',
    );
  });

  it('fails the turn with a tool’s error, unless told to go on', async () => {
    const { allow, mcpServerUrl } = await shop();
    const mcpCalls = [{ ...order, name: 'first', continueOnError: true }, order];
    const chat = await chatIn(folderWith({ mcpServerUrl, mcpCalls }), { allow });
    const { failure } = await chat.say('moon');
    const message = 'The tool order failed: Not for sale.';
    expect(failure).toEqual({ message, source: { file: 'mcp/main.json', path: ['mcpCalls', 1] } });
    expect(saved(chat)).toEqual({ firstResponseError: message, orderResponseError: message });
  });

  it('offers a model the listed tools and the resources', async () => {
    const { allow, mcpServerUrl } = await shop();
    const mcp = { mcpServerUrl, name: 'My Shop', toolsWhitelist: ['stock'], exposeResources: true };
    const call = [
      { tool: 'stock', arguments: { item: 'tea' } },
      { tool: 'my_shop_list_resources' },
      { tool: 'my_shop_read_resource', arguments: { uri: 'shop://terms' } },
    ];
    const models = [
      { call, say: '{results.stock.left}; {results.my_shop_list_resources}; {result}', template: true },
    ];
    const chat = await chatIn(folderWith(mcp, { models }, [task()]), { allow });
    await chat.say('hi');
    expect(chat.said()).toBe('3; shop://terms | terms; No refunds.');
    expect(chat.offered()).toEqual(call.map(({ tool }) => tool));
  });
});

describe('with a mock server', () => {
  const tools = [
    {
      name: 'stock',
      arguments: { item: 'What to count.', 'limit?': { type: 'integer' } },
      match: { item: 'mo*' },
      error: 'Service unavailable',
    },
    { name: 'stock', result: { item: '{arguments.item}' }, template: true },
    { name: 'stock', scenario: 'sold out', result: 'None.' },
  ];
  const open = (call: object, settings: object = {}, agent: object = {}) =>
    chatIn(
      folderWith(
        { mcpServerUrl: MOCKED, mcpCalls: [{ ...lookUp, ...call }], ...settings },
        { mcpServers: [{ url: MOCKED, tools }] },
        [],
        agent,
      ),
    );

  it('answers by arguments and scenario', async () => {
    const postResponse = { propertyInstructions: [{ name: 'seen', valueString: '{found}' }] };
    const chat = await open({ responseObjectName: 'found', postResponse });
    await chat.say('tea');
    expect(saved(chat)).toEqual({ found: { item: 'tea' } });
    expect(chat.bench.network.log.at(-1)?.mock).toEqual({ file: 'mocks/main.json', route: 0, isMcp: true });
    chat.bench.network.chooseScenario('sold out');
    expect((await chat.say('tea')).memory.properties.get('seen')?.value).toBe('None.');
  });

  it('tries a passing fault again', async () => {
    const chat = await open({ retry: { maxAttempts: 2, backoffDelayMs: 0 } });
    expect((await chat.say('moon')).failure?.message).toContain('Service unavailable');
    expect(chat.bench.network.log.filter(({ request }) => request.body?.includes('tools/call'))).toHaveLength(
      2,
    );
  });

  it.each([
    ['an unknown tool', { toolName: 'stok' }, {}, 'Those are: stock.'],
    ['a barred tool', {}, { toolsBlacklist: ['stock'] }, 'Those are: none.'],
    [
      'a server that is neither mocked nor allowed',
      {},
      { mcpServerUrl: 'https://other.example.com/mcp' },
      'other.example.com',
    ],
  ])('skips %s, and says so', async (_, call, settings, warning) => {
    const chat = await open(call, settings);
    expect([(await chat.say('tea')).failure, saved(chat)]).toEqual([undefined, null]);
    expect(chat.warnings()).toEqual([expect.stringContaining(warning)]);
  });

  it('denies a tool that needs approval', async () => {
    const chat = await open({}, {}, { hitlConfig: { toolApprovals: { requireApproval: ['mcp:*'] } } });
    expect((await chat.say('tea')).memory.state).toBe('READY');
    expect(saved(chat)).toEqual({ stockResponseError: expect.stringContaining('DENIED') });
  });
});

it('finds the response in any stream of events', () => {
  fc.assert(
    fc.property(fc.string(), fc.constantFrom('\n', '\r\n', '\r'), (result, end) => {
      const lines = [
        ': ping',
        '',
        'data: {"method":"notifications/message"}',
        '',
        'event: message',
        'data:{"result":',
        `data: ${JSON.stringify(result)}}`,
        '',
        '',
      ];
      const headers = [['content-type', 'text/event-stream']] as const;
      expect(responseIn({ kind: 'reply', status: 200, headers, body: lines.join(end) })).toEqual({ result });
    }),
  );
});
