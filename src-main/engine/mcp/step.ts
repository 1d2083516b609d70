import { inside } from '#shared/problems/source';
import type { DocumentCompiler, StepType } from '../compile/step-type';
import { templateData } from '../turn/template-data';
import type { Turn } from '../turn/turn';
import { runMcpCall } from './call';
import { usableTools } from './client';
import type { McpServer } from './session';

const documents: DocumentCompiler<'mcp', McpServer> = {
  kind: 'mcp',
  compile: (content, source) => ({ ...content, source }),
};

export const mcpStep: StepType = {
  name: 'mcp',
  ids: ['ai.labs.mcpcalls'],
  documents,
  compile(step, source, compilation) {
    const server = compilation.load(documents, step.config.uri, inside(source, 'config', 'uri'));
    return server && ((turn) => runDueCalls(turn, server));
  },
};

/** Unlike HTTP calls, these run in the order of the file, whatever that of the actions. */
async function runDueCalls(turn: Turn, server: McpServer): Promise<void> {
  const due = server.mcpCalls.flatMap((call, position) => {
    const action = turn.actions.find((each) => call.actions.includes(each) || call.actions.includes('*'));
    return action === undefined
      ? []
      : { ...call, action, source: inside(server.source, 'mcpCalls', position) };
  });
  const tools = due.length > 0 ? await usableTools(turn, server) : undefined;
  if (!tools) return;
  let data = templateData(turn);
  for (const call of due) data = await runMcpCall(turn, server, tools, call, data);
}
