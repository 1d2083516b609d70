import type { projectToolsCommands } from '#shared/contract/project-tools';
import type { Handlers } from '../shell';

export const projectToolsHandlers: Handlers<typeof projectToolsCommands> = {
  'projectTools.view': async (_, { bench }) => ({
    tools: bench.tools.list().map(({ name, description, file }) => ({ name, description, file })),
    isTrusted: await bench.trust.isGiven(),
  }),
  'projectTools.trust': ({ isTrusted }, { bench }) => bench.trust.set(isTrusted),
};
