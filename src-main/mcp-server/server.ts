import { McpServer } from '@modelcontextprotocol/sdk/server/mcp.js';
import type { Transport } from '@modelcontextprotocol/sdk/shared/transport.js';
import {
  CallToolRequestSchema,
  ErrorCode,
  ListResourcesRequestSchema,
  ListResourceTemplatesRequestSchema,
  ListToolsRequestSchema,
  McpError,
  ReadResourceRequestSchema,
} from '@modelcontextprotocol/sdk/types.js';
import { messageOf } from '#shared/problems/refusal';
import type { Offer } from './offer';

/** Answers a transport's requests from an offer. `onCall` hears of each tool call as it begins. */
export async function connectOffer(
  offer: Offer,
  transport: Transport,
  onCall?: (result: Promise<unknown>) => void,
): Promise<McpServer['server']> {
  const { name, version, instructions, tools, resources } = offer;
  // The SDK's own registry wants zod schemas, and an offer has JSON Schemas.
  const { server } = new McpServer(
    { name, version },
    { instructions, capabilities: { tools: {}, ...(resources && { resources: {} }) } },
  );

  server.setRequestHandler(ListToolsRequestSchema, () => ({ tools: [...tools] }));
  server.setRequestHandler(CallToolRequestSchema, ({ params }) => {
    const result = offer.call(params.name, params.arguments ?? {});
    onCall?.(result);
    return result;
  });

  if (resources) {
    server.setRequestHandler(ListResourcesRequestSchema, async () => ({ resources: await resources.list() }));
    server.setRequestHandler(ListResourceTemplatesRequestSchema, () => ({
      resourceTemplates: [...resources.templates],
    }));
    server.setRequestHandler(ReadResourceRequestSchema, async ({ params: { uri } }) => {
      const content = await resources.read(uri).catch((error: unknown) => {
        throw new McpError(ErrorCode.InvalidParams, messageOf(error));
      });
      return { contents: [{ uri, ...content }] };
    });
  }

  await server.connect(transport);
  return server;
}
