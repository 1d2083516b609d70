// A mock MCP server: these tools, and for these arguments that result.
import type { HttpCall } from '#main/engine/world';
import type { HttpReply } from '#shared/conversation/http';
import type { Document } from '#shared/documents/kinds';
import type { McpToolMock } from '#shared/documents/mcp-mocks';
import { mockRoute } from '#shared/documents/mocks';
import { toMap, toValue } from '#shared/values/value';
import { writeJson } from '#shared/values/write-json';
import { demandsOf } from './matchers';
import { greet, isGreeting, readMcpMessage, respond, toolReply, type McpMessage } from './mcp-messages';
import { inNameOrder } from './mocks';
import { partsOf } from './request-parts';
import { mockTemplates } from './templated-reply';
import { comparableUrl, compileUrlPattern } from './url-pattern';

export interface McpMockAnswer {
  readonly file: string;
  /** Its place in the file's `mcpServers`, or in `routes` if it speaks for those. */
  readonly position: number;
  readonly isRoute?: boolean;
  readonly tool?: Partial<McpToolMock>;
  /** Refuses a faulty template. */
  reply(): HttpReply;
}

const METHOD_NOT_FOUND = -32601;

/** The entries of all files that have the request's address make up one server. */
export function findMcpMock(
  documents: readonly Document<'mocks'>[],
  { shown }: HttpCall,
  scenario: string | undefined,
): McpMockAnswer | undefined {
  const message = readMcpMessage(shown);
  if (!message) return undefined;
  const servers = inNameOrder(documents)
    .flatMap(({ file, content }) =>
      (content.mcpServers ?? []).map((server, position) => ({ file, position, ...server })),
    )
    .filter(({ url }) => compileUrlPattern(url)(comparableUrl(shown.url)));
  const [first] = servers;
  if (!first) return undefined;

  const entries = servers.flatMap(({ file, position, tools }) =>
    tools.map((tool) => ({ file, position, tool })),
  );
  const usual = entries.filter(({ tool }) => !tool.scenario);
  const chosen = scenario ? entries.filter(({ tool }) => tool.scenario === scenario) : [];
  const fits = ({ name, match = {} }: McpToolMock): boolean => {
    const route = mockRoute.parse({ url: '*', match: { body: { params: { arguments: match } } } });
    const demands = Object.keys(match).length > 0 ? demandsOf(route) : [];
    return name === message.params?.name && !demands.some((demand) => demand(partsOf(shown)));
  };

  const entry = message.method === 'tools/call' && [...chosen, ...usual].find(({ tool }) => fits(tool));
  if (entry) return { ...entry, reply: () => resultOf(entry.tool, message) };
  const tools = [...usual, ...chosen].map(({ tool }) => tool);
  return { file: first.file, position: first.position, reply: () => serverReply(tools, message) };
}

function serverReply(tools: readonly McpToolMock[], message: McpMessage): HttpReply {
  if (isGreeting(message)) return greet(message);
  switch (message.method) {
    case 'tools/list': {
      const distinct = tools.filter((tool) => tools.find(({ name }) => name === tool.name) === tool);
      return respond(message, { result: { tools: distinct.map(listingOf) } });
    }
    case 'tools/call':
      return toolReply(message, 'No entry of the mock server fits this call. Add one without "match".', true);
    case 'resources/list':
      return respond(message, { result: { resources: [] } });
    default:
      return respond(message, {
        error: { code: METHOD_NOT_FOUND, message: 'A mock server has only tools.' },
      });
  }
}

function listingOf({ name, description, arguments: written = {}, readOnly }: McpToolMock): object {
  const properties = Object.entries(written).map(
    ([key, meaning]) =>
      [
        key.replace(/\?$/, ''),
        typeof meaning === 'string' ? { type: 'string', description: meaning } : meaning,
      ] as const,
  );
  const required = Object.keys(written).filter((key) => !key.endsWith('?'));
  const inputSchema = { type: 'object', properties: new Map(properties), required };
  return { name, description, inputSchema, annotations: { readOnlyHint: readOnly } };
}

function resultOf({ result = '', error, template }: McpToolMock, message: McpMessage): HttpReply {
  const written = toValue(error ?? result);
  const value = template
    ? mockTemplates(toMap({ arguments: message.params?.arguments }), 0).fill(written)
    : written;
  return toolReply(
    message,
    typeof value === 'string' ? value : writeJson(value),
    error === undefined ? undefined : true,
  );
}
