import type { agentSetupCommands } from '#shared/contract/agent-setup';
import type { Handlers } from '../shell';
import { resolveTyped } from '../user-paths';

export const agentSetupHandlers: Handlers<typeof agentSetupCommands> = {
  'agent.operations': async ({ path }) => {
    const [{ listOperations }, { readOpenApiFile }] = await Promise.all([
      import('#main/importers/openapi/convert'),
      import('#main/importers/read-file'),
    ]);
    const { text, name } = await readOpenApiFile(resolveTyped(path));
    return listOperations(text, name);
  },
  'agent.setUp': async ({ api, ...brief }, { bench }) => {
    const [{ setUpAgent }, { readOpenApiFile }] = await Promise.all([
      import('#main/agent-setup/set-up-agent'),
      import('#main/importers/read-file'),
    ]);
    return setUpAgent(bench, brief, api && { ...api, ...(await readOpenApiFile(resolveTyped(api.path))) });
  },
};
