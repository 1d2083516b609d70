// The official SDK's client, connected to Botbench's MCP server.
import { PassThrough } from 'node:stream';
import { Client } from '@modelcontextprotocol/sdk/client/index.js';
import { StreamableHTTPClientTransport } from '@modelcontextprotocol/sdk/client/streamableHttp.js';
import { StdioServerTransport } from '@modelcontextprotocol/sdk/server/stdio.js';
import type { Transport } from '@modelcontextprotocol/sdk/shared/transport.js';
import type { CallToolResult } from '@modelcontextprotocol/sdk/types.js';
import { onTestFinished } from 'vitest';
import { runCli } from '#main/shells/cli/program';
import { openBench, serveBench } from './server';

export const TRANSPORTS = { stdio: overStdio, http: overHttp };

export interface Assistant {
  readonly client: Client;
  /** The result, parsed if it is JSON. Throws the error of one that failed. */
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- each tool has a shape of its own
  readonly call: (tool: string, input?: Record<string, unknown>) => Promise<any>;
}

export async function assistantIn(folder: string, way: keyof typeof TRANSPORTS = 'http'): Promise<Assistant> {
  const client = new Client({ name: 'test', version: '1' });
  await client.connect(await TRANSPORTS[way](folder));
  onTestFinished(() => client.close());

  async function call(name: string, input = {}): Promise<unknown> {
    const { content, isError } = (await client.callTool({ name, arguments: input })) as CallToolResult;
    const text = content[0]?.type === 'text' ? content[0].text : '';
    if (isError) throw new Error((JSON.parse(text) as { error: string }).error);
    return /^[[{]/.test(text) ? JSON.parse(text) : text;
  }
  return { client, call };
}

async function overHttp(folder: string): Promise<Transport> {
  return new StreamableHTTPClientTransport(new URL('/mcp', await serveBench(await openBench(folder))));
}

/** `botbench mcp` in this process. Both ends frame messages alike, so the server's transport serves the client too. */
function overStdio(directory: string): Transport {
  const [input, output, errors] = [new PassThrough(), new PassThrough(), new PassThrough().resume()];
  const status = runCli(['mcp'], {
    input,
    output,
    errors,
    directory,
    interrupted: () => new Promise(() => {}),
  });
  onTestFinished(async () => {
    input.end();
    if ((await status) !== 0) throw new Error('botbench mcp failed.');
  });
  return new StdioServerTransport(output, input);
}
