import type { explorerCommands } from '#shared/contract/explorer';
import type { Handlers } from '../shell';

export const explorerHandlers: Handlers<typeof explorerCommands> = {};
