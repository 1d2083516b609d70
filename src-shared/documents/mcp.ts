import type { z } from 'zod';
import { afterCall, beforeCall, retry } from './calls';
import { fields, flag, freeMap, list, longInteger, text, word } from './fields';

const call = fields({
  name: text.optional().describe('Names the call.'),
  description: text.optional().describe('A note for authors.'),
  actions: list(text.nullable()).describe('The call runs in a turn with one of these actions. * is any.'),
  toolName: text.optional().describe('The tool of the server. An unknown one is skipped silently.'),
  toolArguments: freeMap
    .default(() => ({}))
    .describe('The arguments by name. Texts are templates, unless they are inside a list or object.'),
  saveResponse: flag.default(true).describe('Keep the result, parsed if it is JSON.'),
  responseObjectName: text
    .optional()
    .describe(
      'The result becomes {memory.current.mcpCalls.NAME}. By default the name of the call plus Response.',
    ),
  continueOnError: flag.default(false).describe('A failure stores NAMEError and lets the turn go on.'),
  preRequest: beforeCall.optional().describe('What happens before the tool is called.'),
  postResponse: afterCall
    .optional()
    .describe('What happens with the result. A failure counts as status 500.'),
  retry: retry.optional().describe('Tries again after a timeout or a failed connection.'),
});

export const mcpCalls = fields({
  name: text.optional().describe('Names the server in logs.'),
  mcpServerUrl: text
    .default('')
    .describe('The address of the MCP server, such as https://tools.example.com/mcp.'),
  transport: word(['http'], 'Streamable HTTP is the only transport.'),
  apiKey: text.optional().describe('Sent as a bearer token. Refer to a secret, such as ${vault:mcp-key}.'),
  timeoutMs: longInteger.default(30_000).describe('How long a call may take, in milliseconds.'),
  toolsWhitelist: list(text).describe(
    'Only these tools may be used, by calls and by models. Empty means all.',
  ),
  toolsBlacklist: list(text).describe('These tools may never be used.'),
  exposeResources: flag.default(false).describe('Lets models list and read the resources of the server.'),
  mcpCalls: list(call).describe('Tools to call on actions. Models are offered the tools even without any.'),
});

export type McpCall = z.infer<typeof call>;
export type McpCalls = z.infer<typeof mcpCalls>;
