// The tools as an MCP server. The SDK is loaded when the first message comes.
import type { Tool } from '@modelcontextprotocol/sdk/types.js';
import { z } from 'zod';
import { textResult, type Offer } from '#main/mcp-server/offer';
import { messageOf, Refusal } from '#shared/problems/refusal';
import type { Arguments, ProjectTool } from './tool';

export interface Answer {
  readonly status: number;
  readonly body?: unknown;
}

export interface ToolHost {
  readonly tools: readonly ProjectTool[];
  readonly call: (name: string, input: Arguments) => Promise<unknown>;
}

const toolCall = z.object({ method: z.literal('tools/call'), params: z.object({ name: z.string() }) });

export function listingOf({ name, description, parameters, isReadOnly }: ProjectTool): Tool {
  const inputSchema = parameters as Tool['inputSchema'];
  return { name, description, inputSchema, annotations: { readOnlyHint: isReadOnly } };
}

/** The tool that a message calls, if it calls one. */
export function toolCalledBy(message: unknown): string | undefined {
  return toolCall.safeParse(message).data?.params.name;
}

export async function answerMcp(message: unknown, { tools, call }: ToolHost): Promise<Answer> {
  // Shadow mode judges a request by the one tool that it calls.
  if (Array.isArray(message)) throw new Refusal('invalid', 'Send one JSON-RPC request of MCP at a time.');
  const offer: Offer = {
    name: 'botbench-tools',
    version: '1',
    tools: tools.map(listingOf),
    // A bot's model reads a failure, so it is a plain sentence.
    call: (name, input) =>
      call(name, input).then(textResult, (error: unknown) => ({
        ...textResult(messageOf(error)),
        isError: true,
      })),
  };
  const { answerMessage } = await import('#main/mcp-server/http');
  return answerMessage(offer, message);
}
