import type { Served } from '../server/served';
import type { Offer } from './protocol/offer';
import { agentTools } from './tools/agents';
import { approvalTools } from './tools/approvals';
import { authoringTools } from './tools/authoring';
import { conversationTools } from './tools/conversations';
import { deploymentTools } from './tools/deployments';
import { diagnosticTools } from './tools/diagnostics';
import { DOC_RESOURCES, docTools } from './tools/docs';
import { fileTools } from './tools/files';
import { resourceTools } from './tools/resources';
import { scheduleTools } from './tools/schedules';
import { setupTools } from './tools/setup';
import { triggerTools } from './tools/triggers';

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
  const tools = TOOLS.map((bind) => bind(served));
  return { name: 'botbench', instructions: INSTRUCTIONS, tools: () => tools, resources: DOC_RESOURCES };
}
