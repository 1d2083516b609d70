import type { TaskRun } from '../task';
import { a2aTools } from './a2a';
import { agentTools } from './agents/tools';
import { builtInTools } from './built-in/groups';
import { withDiscovery } from './discovery';
import { httpTools } from './http';
import { mcpTools } from './mcp';
import { recallTools } from './recall';
import type { Tool, ToolSource } from './tool';
import { userMemoryTools } from './user-memory';

/** In the order of the offer: the server's own tools, then the agent's. */
const TOOL_SOURCES: readonly ToolSource[] = [
  builtInTools,
  agentTools,
  userMemoryTools,
  recallTools,
  httpTools,
  mcpTools,
  a2aTools,
];

/** All that a task's model may call. Of two tools with one name, the first counts. */
export async function offerTools(run: TaskRun): Promise<Tool[]> {
  const { turn } = run;
  const tools = new Map<string, Tool>();
  for (const list of TOOL_SOURCES) {
    for (const tool of await list(run)) {
      if (!tools.has(tool.name)) tools.set(tool.name, tool);
      else
        turn.warn(
          tool.source,
          `This is not offered, since an earlier tool is named "${tool.name}". Rename it.`,
        );
    }
  }
  return withDiscovery(run, [...tools.values()]);
}
