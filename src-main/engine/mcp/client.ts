// What a bot does with an MCP server: list its tools, and call them.
import { inside, type Source } from '#shared/problems/source';
import type { ValueMap } from '#shared/values/value';
import { TurnFailure } from '../turn/failure';
import type { Turn } from '../turn/turn';
import { resultText, toolPage, toolResult, type McpTool } from './protocol';
import { addressOf, ask, cache, cached, McpFailure, type McpServer } from './session';

const MOST_PAGES = 100;

/** Those that the file's lists let through. Undefined, with a warning, if the server cannot be asked. */
export async function usableTools(turn: Turn, server: McpServer): Promise<McpTool[] | undefined> {
  const { toolsWhitelist: allowed, toolsBlacklist: barred } = server;
  try {
    const tools = cached<McpTool[]>(turn, server, 'tools') ?? (await listTools(turn, server));
    return tools.filter(
      ({ name }) => (allowed.length === 0 || allowed.includes(name)) && !barred.includes(name),
    );
  } catch (error) {
    if (!(error instanceof TurnFailure) || isStopped(error)) throw error;
    turn.warn(
      error.source ?? server.source,
      `The turn goes on without this server’s tools. ${error.message}`,
    );
    return undefined;
  }
}

/** Gives the result as text. Throws an McpFailure, also if the tool itself reports an error. */
export async function callTool(
  turn: Turn,
  server: McpServer,
  { name, annotations }: McpTool,
  input: ValueMap,
  source: Source,
): Promise<string> {
  const writes = annotations?.readOnlyHint !== true;
  const request = { method: 'tools/call', params: { name, arguments: input }, writes, source };
  const result = await ask(turn, server, request, toolResult);
  if (result.isError) throw new McpFailure(`The tool ${name} failed: ${resultText(result)}`, source);
  return resultText(result);
}

export function isStopped(error: unknown): boolean {
  return error instanceof McpFailure && error.silence === 'stopped';
}

async function listTools(turn: Turn, server: McpServer): Promise<McpTool[]> {
  if (!/^https?:\/\//i.test(server.mcpServerUrl.trim()))
    throw new TurnFailure('Its address must begin with http:// or https://.', addressOf(server));
  if (!/^(https?|streamable-?http|sse|)$/i.test(server.transport.trim()))
    throw new TurnFailure('Its transport must be "http".', inside(server.source, 'transport'));

  const tools: McpTool[] = [];
  let params: { cursor: string } | undefined;
  for (let count = 0; count < MOST_PAGES; count++) {
    const page = await ask(turn, server, { method: 'tools/list', params }, toolPage);
    tools.push(...page.tools);
    if (!page.nextCursor) break;
    params = { cursor: page.nextCursor };
  }
  cache(turn, server, 'tools', tools);
  return tools;
}
