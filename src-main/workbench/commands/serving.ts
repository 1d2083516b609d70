import type { servingCommands } from '#shared/contract/serving';
import type { Handlers } from '../shell';

export const servingHandlers: Handlers<typeof servingCommands> = {};
