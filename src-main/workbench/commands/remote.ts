import type { remoteCommands } from '#shared/contract/remote';
import type { Handlers } from '../shell';

export const remoteHandlers: Handlers<typeof remoteCommands> = {};
