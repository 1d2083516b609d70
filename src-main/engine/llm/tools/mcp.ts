// The tools and resources of the agent's MCP servers.
import { inside } from '#shared/problems/source';
import { documentsOfSteps } from '../../compile/step-documents';
import { callTool, usableTools } from '../../mcp/client';
import { resourceContents, resourceList } from '../../mcp/protocol';
import { addressOf, ask, type McpServer } from '../../mcp/session';
import type { TaskRun } from '../task';
import { defineTool, offerGroup, textArgument } from './define';
import type { Tool, ToolSource } from './tool';

export const mcpTools: ToolSource = async (run) => {
  const { turn, task } = run;
  const offered: Tool[] = [];
  const documents = task.enableMcpCallTools ? documentsOfSteps(turn.bot, 'ai.labs.mcpcalls', 'mcp') : [];
  for (const { file, content } of new Set(documents)) {
    const server = { ...content, source: { file, path: [] } };
    const source = addressOf(server);
    for (const tool of (await usableTools(turn, server)) ?? []) {
      const { name, description, inputSchema } = tool;
      // Some providers refuse a schema that names its dialect.
      const { $schema, ...parameters } = inputSchema;
      const offer = { name, description, parameters, source };
      offered.push({ ...offer, kind: 'mcp', run: (input) => callTool(turn, server, tool, input, source) });
    }
    if (server.exposeResources) offered.push(...resourceTools(run, server));
  }
  return offered;
};

function resourceTools(run: TaskRun, server: McpServer): Tool[] {
  const source = inside(server.source, 'exposeResources');
  const prefix = prefixOf(server);
  const definitions = [
    defineTool(
      `${prefix}_list_resources`,
      `Lists the resources of ${prefix}, one a line, each with its uri.`,
      {},
      async () => {
        const { resources } = await ask(run.turn, server, { method: 'resources/list', source }, resourceList);
        const lines = resources.map(({ uri, name, mimeType, description }) =>
          [uri, name, mimeType, description].filter(Boolean).join(' | '),
        );
        return lines.join('\n') || 'There are no resources.';
      },
    ),
    defineTool(
      `${prefix}_read_resource`,
      `Reads a resource of ${prefix}, by its uri as listed.`,
      { uri: textArgument },
      async (params) => {
        const { contents } = await ask(
          run.turn,
          server,
          { method: 'resources/read', params, source },
          resourceContents,
        );
        return contents.map(({ text }) => text ?? '[binary content]').join('\n');
      },
    ),
  ];
  return offerGroup(run, 'mcp', undefined, definitions).map((tool) => ({ ...tool, source }));
}

/** The server's name, or else its host, as the start of a tool's name. */
function prefixOf({ name, mcpServerUrl }: McpServer): string {
  const words = (name || /\/\/([^/:?#]*)/.exec(mcpServerUrl)?.[1])?.toLowerCase().match(/[a-z\d]+/g);
  return words?.join('_').slice(0, 40) ?? 'mcp';
}
