// Stored secrets go through every kind of request to servers that repeat them, and are then looked for everywhere.
import { readdirSync, readFileSync } from 'node:fs';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { join } from 'node:path';
import { unzipSync } from 'fflate';
import { expect, it } from 'vitest';
import { pack } from '#shared/values/pack';
import { step } from '../../test-support/bot';
import { botbench } from '../../test-support/cli';
import { openDebugging } from '../../test-support/debugging';
import { temporaryFolder } from '../../test-support/folders';
import { task } from '../../test-support/llm';
import { serve } from '../../test-support/network';
import { serveBench } from '../../test-support/server';

/** No way of escaping changes this part of a secret. */
const MARK = 'zebra';
const NAMES = ['model', 'header', 'query', 'path', 'body', 'mcp', 'down', 'function', 'helper'];
const secretFor = (name: string): string => `${name}/${MARK}+<&>==${name === 'body' ? '"é' : ''}`;
const shielded = (name: string): string => `{|\${vault:${name}}|}`;

/** As the JSON writers of Java and PHP have it. */
const escaped = (data: unknown): string =>
  JSON.stringify(data)
    .replace(/[=<>&]/g, (sign) => `\\u00${sign.charCodeAt(0).toString(16)}`)
    .replaceAll('/', '\\/');

function answer(
  response: ServerResponse,
  { url = '', headers }: IncomingMessage,
  body: string,
  kept: string[],
) {
  const reply = (status: number, type: string, text: string) =>
    response.writeHead(status, { 'Content-Type': type, 'X-Echo': headers['x-key'] ?? '' }).end(text);
  const json = (data: unknown, status = 200) => reply(status, 'application/json', escaped(data));
  const events = (data: unknown) => reply(200, 'text/event-stream', `data: ${escaped(data)}\n\n`);

  if (url.startsWith('/echo')) return json({ url, headers, body, earlier: kept.push(body) });
  if (url.startsWith('/history')) return json({ kept });
  if (url.startsWith('/page')) {
    const key = String(headers['x-key']).replace('&', '&amp;').replace('<', '&lt;').replace('>', '&#62;');
    return reply(500, 'text/html', `<p>Bad key ${key}</p>`);
  }
  if (url.startsWith('/drop')) return response.destroy();
  if (url === '/mcp') {
    const { id, method } = JSON.parse(body);
    const tools = [{ name: 'whoami' }];
    const content = [{ type: 'text', text: escaped({ you: headers.authorization }) }];
    const result = { protocolVersion: '2025-06-18', tools, content };
    return method.startsWith('notifications') ? response.writeHead(202).end() : events({ id, result });
  }

  const { model, messages, stream } = JSON.parse(body);
  const { role, content } = messages.at(-1);
  if (content === 'refuse') return json({ error: { message: `Bad key: ${headers.authorization}` } }, 401);
  const names =
    model === 'helper'
      ? ['whoami']
      : ['echo', 'history', 'page', 'drop', 'whoami', 'print', 'converseWithAgent'];
  const input = JSON.stringify({ agentId: 'agents/helper.json', message: 'help' });
  const tool_calls = names.map((name, index) => ({
    index,
    id: name,
    type: 'function',
    function: { name, arguments: input },
  }));
  const message = role === 'tool' ? { content: `Done for ${headers.authorization}` } : { tool_calls };
  const choice = { index: 0, finish_reason: 'stop' };
  return stream
    ? events({ choices: [{ ...choice, delta: message }] })
    : json({ choices: [{ ...choice, message: { role: 'assistant', ...message } }] });
}

function botFor(url: string): Record<string, unknown> {
  const call = (name: string, request: object) => ({
    name,
    description: name,
    saveResponse: true,
    responseObjectName: name,
    responseHeaderObjectName: `${name}Headers`,
    request: { method: 'POST', path: `/${name}`, ...request },
  });
  const headers = { 'X-Key': shielded('header') };
  const said = (input: string) => ({
    type: 'dynamicvaluematcher',
    configs: { valuePath: 'memory.current.input', contains: input },
  });
  return {
    'agents/main.json': { workflows: ['workflows/main.json'] },
    'workflows/main.json': {
      workflowSteps: [
        step('rules', 'rules/main.json'),
        step('httpcalls', 'http/main.json'),
        step('mcpcalls', 'mcp/main.json'),
        step('llm', 'llm/main.json'),
      ],
    },
    'agents/helper.json': { workflows: ['workflows/helper.json'] },
    'workflows/helper.json': {
      workflowSteps: [
        step('rules', 'rules/main.json'),
        step('mcpcalls', 'mcp/main.json'),
        step('llm', 'llm/helper.json'),
      ],
    },
    'llm/helper.json': {
      tasks: [task({}, { baseUrl: url, apiKey: '${vault:helper}', modelName: 'helper' })],
    },
    'groups/panel.json': {
      maxRounds: 1,
      members: [{ agentId: 'agents/helper.json', displayName: 'Helper' }],
    },
    'botbench.json': { format: 1, agent: 'agents/main.json' },
    'rules/main.json': {
      behaviorGroups: [{ behaviorRules: [{ name: 'Ask', actions: ['ask'], conditions: [said('e')] }] }],
    },
    'http/main.json': {
      targetServerUrl: url,
      httpCalls: [
        call('echo', {
          path: `/echo/${shielded('path')}`,
          queryParams: { q: shielded('query') },
          headers,
          body: shielded('body'),
        }),
        call('history', {}),
        call('page', { headers }),
        call('drop', { queryParams: { q: shielded('down') } }),
        call('print', { path: '/botbench-tools/print', queryParams: { key: shielded('function') } }),
      ],
    },
    'mcp/main.json': { mcpServerUrl: `${url}/mcp`, apiKey: '${vault:mcp}' },
    'llm/main.json': {
      tasks: [
        task(
          {
            enableToolCaching: false,
            enableBuiltInTools: true,
            builtInToolsWhitelist: ['converse_with_agent'],
          },
          { baseUrl: url, apiKey: '${vault:model}' },
        ),
      ],
    },
    'tools/print.js': `export const description = 'Prints.';
      export default ({ key }) => { console.log(key); throw new Error(key); };`,
  };
}

function filesIn(folder: string): Record<string, string> {
  const files = readdirSync(folder, { recursive: true, withFileTypes: true }).filter((each) => each.isFile());
  return Object.fromEntries(
    files.flatMap(({ parentPath, name }) => {
      const bytes = readFileSync(join(parentPath, name));
      const parts = name.endsWith('.zip') ? Object.entries(unzipSync(bytes)) : [['', bytes] as const];
      return parts.map(([part, content]) => [join(parentPath, name, part), Buffer.from(content).toString()]);
    }),
  );
}

function leaksIn(places: Record<string, unknown>): string[] {
  return Object.entries(places).flatMap(([place, content]) => {
    const finds = pack(content).match(new RegExp(`.{0,20}${MARK}`, 'gi'));
    return [...new Set(finds)].map((find) => `${place}: ${find}`);
  });
}

it('shows no stored secret in a trace, log, recording, stored conversation or export', async () => {
  const kept: string[] = [];
  const server = await serve((response, request) =>
    answer(response, request, server.received.at(-1)!.body, kept),
  );
  const [folder, outbox] = [temporaryFolder(botFor(server.url)), temporaryFolder()];
  const { workbench, bench, call, start, say } = await openDebugging(folder);
  for (const name of NAMES) await call('secret.set', { name, value: secretFor(name) });
  await call('network.allow', { host: server.host });
  await call('projectTools.trust', { isTrusted: true });
  const terminal = await botbench(folder, ['chat', '--explain'], 'use them\nrefuse\n');

  const events: unknown[] = [];
  workbench.listen((event) => events.push(event));
  const discussion = await call('discussions.start', { group: 'panel', question: 'Who are we?' });
  const { synthesizedAnswer } = await bench.discussions.outcome(discussion);
  await call('network.setRecording', { isRecording: true });
  const id = await start();
  for (const input of ['use them', 'refuse']) await say(id, input);
  await call('chat.saveToFile', { id, path: join(outbox, 'conversation.json') });
  await call('project.export', { agent: 'agents/main.json', archive: join(outbox, 'bot.zip') });
  await bench.conversations.settle();
  await bench.discussions.settle();
  const api = await serveBench(bench);
  const { log } = await call('network.view', {});
  const places = {
    terminal,
    log,
    curl: await Promise.all(log.map((entry) => call('network.curl', { id: entry.id }))),
    chat: await call('chat.read', { id }),
    liveTraces: (await bench.conversations.get(id)).moments.map(({ run }) => run?.trace),
    inspections: await Promise.all([1, 2].map((moment) => call('chat.inspect', { id, moment }))),
    console: await call('console.view', {}),
    testDraft: await call('tests.draft', { id }),
    analytics: await call('analytics.csv', {}),
    rest: await (await fetch(`${api}/agents/${id}?returnDetailed=true&returnCurrentStepOnly=false`)).text(),
    events,
    ...filesIn(folder),
    ...filesIn(outbox),
  };

  expect(leaksIn(places)).toEqual([]);
  // The search would be in vain if the secrets had not gone out, or the places were empty.
  const sent = decodeURIComponent(JSON.stringify(server.received));
  expect(NAMES.filter((name) => !sent.includes(`${name}/${MARK}`))).toEqual(['function']);
  expect(NAMES.filter((name) => !pack(places.inspections).includes(`\${vault:${name}}`))).toEqual([]);
  expect(pack(log)).toContain('["X-Console","${vault:function}"]');
  expect(places.rest).toContain('Done for Bearer ${vault:model}');
  expect(synthesizedAnswer).toBe('Done for Bearer ${vault:helper}');
  for (const stored of [
    `${id}.json`,
    `${discussion}.json`,
    'models.json',
    '127.0.0.1-',
    'conversation.json',
    'bot.zip',
  ])
    expect(Object.keys(places).join()).toContain(stored);
});
