import type { whyCommands } from '#shared/contract/why';
import type { Handlers } from '../shell';

export const whyHandlers: Handlers<typeof whyCommands> = {};
