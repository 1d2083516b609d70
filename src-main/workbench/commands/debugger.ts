import type { debuggerCommands } from '#shared/contract/debugger';
import type { Handlers } from '../shell';

export const debuggerHandlers: Handlers<typeof debuggerCommands> = {};
