import type { mapCommands } from '#shared/contract/map';
import type { Handlers } from '../shell';

export const mapHandlers: Handlers<typeof mapCommands> = {};
