import type { CallToolResult } from '@modelcontextprotocol/sdk/types.js';
import { textResult, type Offer } from '#main/mcp-server/offer';
import { messageOf, Refusal } from '#shared/problems/refusal';
import { INSTALLATION } from '../installation';
import type { Served } from '../server/served';
import { agentTools } from './tools/agents';
import { approvalTools } from './tools/approvals';
import { authoringTools } from './tools/authoring';
import { conversationTools } from './tools/conversations';
import { deploymentTools } from './tools/deployments';
import { diagnosticTools } from './tools/diagnostics';
import { discussionTools } from './tools/discussions';
import { DOC_RESOURCES, docTools } from './tools/docs';
import { fileTools } from './tools/files';
import { groupApprovalTools } from './tools/group-approvals';
import { groupTools } from './tools/groups';
import { resourceTools } from './tools/resources';
import { scheduleTools } from './tools/schedules';
import { setupTools } from './tools/setup';
import { triggerTools } from './tools/triggers';
import { userDataTools } from './tools/user-data';

const TOOLS = [
  ...fileTools,
  ...authoringTools,
  ...conversationTools,
  ...approvalTools,
  ...diagnosticTools,
  ...setupTools,
  ...agentTools,
  ...deploymentTools,
  ...resourceTools,
  ...triggerTools,
  ...scheduleTools,
  ...groupTools,
  ...discussionTools,
  ...groupApprovalTools,
  ...userDataTools,
  ...docTools,
];

const INSTRUCTIONS = `Botbench runs chatbots for the EDDI server from a folder of plain files, offline.
To work on a bot: list_files, read_file and write_file, which takes effect at once; check; chat_with_agent; explain, \
when a reply is not what you expected; test; export. read_docs "project" describes the files.
The other tools are those of an EDDI server and work as there: update_resource makes a new version, which an agent \
uses only after apply_agent_changes with redeploy.
A bot's requests are answered by the files in mocks/, and go out only to hosts that the user has allowed.`;

/** Botbench as an MCP server: EDDI's tools, and its own for building and debugging. */
export function workbenchOffer(served: Served): Offer {
  return {
    name: 'botbench',
    version: INSTALLATION.version,
    instructions: INSTRUCTIONS,
    tools: TOOLS.map(({ listing }) => listing),
    call: (name, input) => callTool(served, name, input).catch(failedResult),
    resources: DOC_RESOURCES,
  };
}

async function callTool(
  served: Served,
  name: string,
  input: Record<string, unknown>,
): Promise<CallToolResult> {
  const tool = TOOLS.find(({ listing }) => listing.name === name);
  if (!tool) throw new Refusal('missing', `There is no tool "${name}". read_docs "mcp" lists them.`);
  return tool.call(input, served);
}

function failedResult(error: unknown): CallToolResult {
  const problems = error instanceof Refusal && error.problems.length > 0 ? error.problems : undefined;
  return { ...textResult({ error: messageOf(error), problems }), isError: true };
}
