import type { historyCommands } from '#shared/contract/history';
import type { Handlers } from '../shell';

export const historyHandlers: Handlers<typeof historyCommands> = {};
