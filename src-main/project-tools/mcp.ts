// The tools as an MCP server: Streamable HTTP without sessions or streams, so each request has one plain reply.
import { z } from 'zod';
import { messageOf } from '#shared/problems/refusal';
import type { Arguments, ProjectTool } from './tool';

export interface Answer {
  readonly status: number;
  readonly body?: unknown;
}

export interface ToolHost {
  readonly tools: readonly ProjectTool[];
  readonly call: (name: string, input: Arguments) => Promise<unknown>;
}

/** The newest first. Listing and calling tools is the same in all of them. */
const VERSIONS = ['2025-11-25', '2025-06-18', '2025-03-26', '2024-11-05'];
const INVALID_REQUEST = -32600;
const METHOD_NOT_FOUND = -32601;

const mcpRequest = z.object({
  jsonrpc: z.literal('2.0'),
  id: z.union([z.string(), z.number()]).optional(),
  method: z.string(),
  params: z
    .object({
      protocolVersion: z.string().optional(),
      name: z.string().optional(),
      arguments: z.record(z.string(), z.unknown()).nullish(),
    })
    .nullish(),
});

export function listingOf({ name, description, parameters, isReadOnly }: ProjectTool): object {
  return { name, description, inputSchema: parameters, annotations: { readOnlyHint: isReadOnly } };
}

/** The tool that a message calls, if it calls one. */
export function toolCalledBy(message: unknown): string | undefined {
  const { data } = mcpRequest.safeParse(message);
  return data?.method === 'tools/call' ? data.params?.name : undefined;
}

export async function answerMcp(message: unknown, host: ToolHost): Promise<Answer> {
  const { data } = mcpRequest.safeParse(message);
  if (!data) {
    const error = { code: INVALID_REQUEST, message: 'Send one JSON-RPC request of MCP.' };
    return { status: 400, body: { jsonrpc: '2.0', id: null, error } };
  }
  if (data.id === undefined) return { status: 202 };
  const result = await resultOf(data, host);
  const error = { code: METHOD_NOT_FOUND, message: `This server has only tools, and no ${data.method}.` };
  return { status: 200, body: { jsonrpc: '2.0', id: data.id, ...(result ? { result } : { error }) } };
}

async function resultOf(
  { method, params }: z.infer<typeof mcpRequest>,
  { tools, call }: ToolHost,
): Promise<object | undefined> {
  switch (method) {
    case 'initialize':
      return {
        protocolVersion: VERSIONS.find((version) => version === params?.protocolVersion) ?? VERSIONS[0],
        capabilities: { tools: {} },
        serverInfo: { name: 'botbench-tools', version: '1' },
      };
    case 'ping':
      return {};
    case 'tools/list':
      return { tools: tools.map(listingOf) };
    case 'tools/call':
      return call(params?.name ?? '', params?.arguments ?? {}).then(
        (result) => ({ content: [textOf(result)] }),
        (error: unknown) => ({ content: [textOf(messageOf(error))], isError: true }),
      );
    default:
      return undefined;
  }
}

function textOf(result: unknown): object {
  return { type: 'text', text: typeof result === 'string' ? result : JSON.stringify(result) };
}
