// The project's own REST API. Its conversations reach the window as `chat.changed`, like any other.
import { z } from 'zod';
import { command } from './define';

export interface ServingView {
  readonly url: string;
  readonly agents: readonly { readonly file: string; readonly title: string; readonly id: string }[];
}

export const servingCommands = {
  /** Undefined while it is off. */
  'serving.view': command(z.object({})).gives<ServingView | undefined>(),
  /** Port 0 takes a free one. `origin` is that of a front end that may call from a browser. */
  'serving.start': command(z.object({ port: z.int().min(0).max(65_535), origin: z.string().optional() })),
  'serving.stop': command(z.object({})),
};

export type ServingEvents = object;
