import { z } from 'zod';
import type { Exploration } from '#shared/testing/exploration';
import type { ConversationView } from './chat';
import { command } from './define';

export interface ExplorationView extends Exploration {
  readonly agent: string;
  /** How many tests `explorer.writeTests` would write. */
  readonly testCount: number;
}

export const explorerCommands = {
  /** A walk that is cancelled gives what it has found until then. */
  'explorer.run': command(z.object({ agent: z.string() })).gives<ExplorationView>(),
  'explorer.cancel': command(z.object({})),
  /** Plays the conversation of one of the last walk's discoveries. */
  'explorer.play': command(z.object({ position: z.int().min(0) })).gives<ConversationView>(),
  /** Gives the name of the new file. */
  'explorer.writeTests': command(z.object({})).gives<string>(),
};

export interface ExplorerEvents {
  'explorer.progress': { readonly turns: number };
}
