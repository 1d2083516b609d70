import type { checksCommands } from '#shared/contract/checks';
import type { Handlers } from '../shell';

export const checksHandlers: Handlers<typeof checksCommands> = {};
