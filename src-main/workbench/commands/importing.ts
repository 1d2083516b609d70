import { stat } from 'node:fs/promises';
import type { importingCommands } from '#shared/contract/importing';
import type { Handlers } from '../shell';
import { resolveTyped } from '../user-paths';

export const importingHandlers: Handlers<typeof importingCommands> = {
  'import.inspect': async ({ path }) => {
    const found = await stat(resolveTyped(path)).catch(() => undefined);
    if (found?.isDirectory()) return undefined;
    const { inspectFile } = await import('#main/importers/read-file');
    return inspectFile(resolveTyped(path));
  },
};
