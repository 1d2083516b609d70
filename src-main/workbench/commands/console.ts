import type { consoleCommands } from '#shared/contract/console';
import type { Handlers } from '../shell';

export const consoleHandlers: Handlers<typeof consoleCommands> = {};
