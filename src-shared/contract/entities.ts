import { z } from 'zod';
import type { Entity } from '#shared/dialogues/entity';
import { command } from './define';

export const entitiesCommands = {
  /** As they were last saved without errors. */
  'entities.list': command(z.object({})).gives<readonly Entity[]>(),
};
