import type { languageCommands } from '#shared/contract/language';
import type { Handlers } from '../shell';

export const languageHandlers: Handlers<typeof languageCommands> = {};
