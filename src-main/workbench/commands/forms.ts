import type { formsCommands } from '#shared/contract/forms';
import type { Handlers } from '../shell';

export const formsHandlers: Handlers<typeof formsCommands> = {};
