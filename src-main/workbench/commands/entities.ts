import type { entitiesCommands } from '#shared/contract/entities';
import type { Handlers } from '../shell';

export const entitiesHandlers: Handlers<typeof entitiesCommands> = {
  'entities.list': (_, { bench }) => bench.project.documents('entity').map(({ content }) => content),
};
