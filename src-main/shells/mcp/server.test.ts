import { readFileSync } from 'node:fs';
import { request } from 'node:http';
import { describe, expect, test } from 'vitest';
import { botbench } from '../../../test-support/cli';
import { temporaryFolder } from '../../../test-support/folders';
import { assistantIn } from '../../../test-support/mcp';
import { openBench, serveBench } from '../../../test-support/server';

const LIST = JSON.stringify({ jsonrpc: '2.0', id: 1, method: 'tools/list' });

describe('arguments', () => {
  test('a wrong call is told what the tool takes', async () => {
    const { call } = await assistantIn(temporaryFolder());
    await expect(call('get_agent', { id: 'x', version: 'one' })).rejects.toThrow(
      /agentId is missing\. version: .*There is no argument id\. get_agent takes agentId, version\./,
    );
    await expect(call('create_resource', { resourceType: 'output', config: '{"a" 1}' })).rejects.toThrow(
      'config is not valid JSON at character',
    );
    await expect(call('make_tea')).rejects.toThrow('There is no tool "make_tea"');
  });

  test('an agent may be named, and a mistyped one is told which there are', async () => {
    const folder = temporaryFolder({ 'agents/main.json': { name: 'Porter', workflows: [] } });
    const { call } = await assistantIn(folder);
    const { agentId } = await call('get_agent', { agentId: 'Porter' });
    expect(await call('create_conversation', { agentId: 'main' })).toMatchObject({ agentId });
    for (const tool of ['create_conversation', 'get_agent', 'list_conversations', 'read_agent_logs'])
      await expect(call(tool, { agentId: 'agents/mian.json' })).rejects.toThrow(/mian.*main/);
    await call('update_agent', { agentId, name: 'Doorman' });
    expect(readFileSync(`${folder}/botbench.lock.json`, 'utf8')).not.toContain('mian');
  });

  test('null means absent, and a document may come parsed', async () => {
    const { call } = await assistantIn(temporaryFolder());
    const { resourceId } = await call('create_resource', { resourceType: 'output', config: { lang: 'de' } });
    const read = await call('read_resource', { resourceType: 'output', resourceId, version: null });
    expect(read.configuration.lang).toBe('de');
  });
});

describe('standard input and output', () => {
  test('piped calls are all answered, and only messages reach the output', async () => {
    const folder = temporaryFolder({ 'agents/main.json': { workflows: [] } });
    const params = { name: 'write_file', arguments: { path: 'rules/main.json', text: '{}' } };
    const write = JSON.stringify({ jsonrpc: '2.0', id: 2, method: 'tools/call', params });
    const { status, output, errors } = await botbench(folder, ['mcp'], `${LIST}\n{"a":1}\n${write}\n`);
    expect(status).toBe(0);
    expect(
      output
        .trim()
        .split('\n')
        .map((line) => JSON.parse(line).id),
    ).toEqual([1, 2]);
    expect(errors).toContain('agents/main.json is agent');
    expect(errors).toContain('no JSON-RPC message');
  });
});

describe('/mcp', () => {
  function statusOf(url: string, more: object, method = 'POST'): Promise<number | undefined> {
    const headers = { 'content-type': 'application/json', accept: 'application/json, text/event-stream' };
    return new Promise((resolve, reject) =>
      request(`${url}/mcp`, { method, headers: { ...headers, ...more } }, (reply) =>
        resolve(reply.resume().statusCode),
      )
        .on('error', reject)
        .end(method === 'POST' ? LIST : undefined),
    );
  }

  test('refuses a foreign Host or Origin, as the REST API does', async () => {
    const url = await serveBench(await openBench(temporaryFolder()));
    expect(await statusOf(url, {})).toBe(200);
    expect(await statusOf(url, { origin: 'https://example.com' })).toBe(403);
    expect(await statusOf(url, { host: 'example.com' })).toBe(403);
    expect(await statusOf(url, {}, 'GET')).toBe(405);
  });
});

describe('the manual', () => {
  test('names every tool that is offered, and no other', async () => {
    const { tools } = await (await assistantIn(temporaryFolder())).client.listTools();
    const page = readFileSync('docs/mcp.md', 'utf8');
    const named = (pattern: RegExp) =>
      [...page.matchAll(pattern)].flatMap(([, cell = '']) => cell.match(/\w+/g) ?? []);
    const [own, eddis] = [named(/^\| (`\w+`) +\|/gm), named(/^\| [A-Z][\w ]+\| ((?:`\w+`(?:, )?)+)/gm)];
    expect([...own, ...eddis].sort()).toEqual(tools.map(({ name }) => name).sort());
  });

  test('is offered as tools and as resources', async () => {
    const { call, client } = await assistantIn(temporaryFolder());
    const text = readFileSync('docs/testing.md', 'utf8');
    expect(await call('list_docs')).toContain('- commands: Commands');
    expect(await call('read_docs', { name: 'testing' })).toBe(text);
    await expect(call('read_docs', { name: '../README' })).rejects.toThrow('There is no page');

    const uri = 'eddi://docs/testing';
    expect((await client.listResources()).resources).toContainEqual(expect.objectContaining({ uri }));
    expect((await client.readResource({ uri })).contents).toMatchObject([{ uri, text }]);
    await expect(client.readResource({ uri: 'eddi://docs/none' })).rejects.toThrow('There is no page');
  });
});
