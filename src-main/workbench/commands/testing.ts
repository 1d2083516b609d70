import type { testingCommands } from '#shared/contract/testing';
import type { Handlers } from '../shell';

export const testingHandlers: Handlers<typeof testingCommands> = {};
