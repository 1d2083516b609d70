import { Client } from '@modelcontextprotocol/sdk/client/index.js';
import { StreamableHTTPClientTransport } from '@modelcontextprotocol/sdk/client/streamableHttp.js';
import { expect, it, onTestFinished } from 'vitest';
import { temporaryFolder } from '../../../../test-support/folders';
import { openBench, serveBench } from '../../../../test-support/server';

const SOURCE = { file: 'knowledge/shop.md', line: 1, title: 'Helmets', excerpt: 'They are free.' };

async function serveTools(trust: boolean): Promise<string> {
  const folder = temporaryFolder({
    'knowledge/shop.md': '# Helmets\nThey are free.',
    'tools/shout.js':
      'export const description = "Shouts."; export default ({ text }) => text.toUpperCase();',
  });
  return `${await serveBench(await openBench(folder, { trust }))}/botbench-tools`;
}

it('publishes the tools to the official MCP client', async () => {
  const client = new Client({ name: 'test', version: '1' });
  await client.connect(new StreamableHTTPClientTransport(new URL(`${await serveTools(true)}/mcp`)));
  onTestFinished(() => client.close());
  const { tools } = await client.listTools();
  expect(tools.map(({ name, annotations }) => [name, annotations?.readOnlyHint])).toEqual([
    ['search_knowledge', true],
    ['list_knowledge', true],
    ['read_knowledge', true],
    ['shout', false],
  ]);
  expect(await client.callTool({ name: 'search_knowledge', arguments: { query: 'helmet' } })).toEqual({
    content: [{ type: 'text', text: JSON.stringify({ sources: [SOURCE] }) }],
  });
  expect(await client.callTool({ name: 'shout', arguments: { text: 'hi' } })).toEqual({
    content: [{ type: 'text', text: 'HI' }],
  });
  expect(await client.callTool({ name: 'read_knowledge', arguments: {} })).toMatchObject({ isError: true });
});

it('publishes them over HTTP, but neither to a foreign page nor without trust', async () => {
  const url = await serveTools(false);
  expect(await (await fetch(url)).json()).toMatchObject({ tools: { length: 4 } });
  expect(await (await fetch(`${url}/search_knowledge?query=free`)).json()).toEqual({ sources: [SOURCE] });
  expect(await (await fetch(`${url}/list_knowledge`)).json()).toEqual({
    files: [{ file: SOURCE.file, title: 'Helmets' }],
  });
  expect((await fetch(`${url}/shout`, { method: 'POST' })).status).toBe(403);
  const headers = { origin: 'https://other.example.com' };
  expect((await fetch(`${url}/list_knowledge`, { headers })).status).toBe(403);
});
