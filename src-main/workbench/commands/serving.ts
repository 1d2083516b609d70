import type { servingCommands } from '#shared/contract/serving';
import type { Handlers } from '../shell';

export const servingHandlers: Handlers<typeof servingCommands> = {
  'serving.view': (_, { opened }) => opened.api.view(),
  'serving.start': ({ port, origin }, { opened }) => opened.api.start(port, origin),
  'serving.stop': (_, { opened }) => opened.api.stop(),
};
