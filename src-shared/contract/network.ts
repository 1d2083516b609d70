import { z } from 'zod';
import type { LoggedRequest } from '#shared/conversation/http';
import type { Source } from '#shared/problems/source';
import { command } from './define';

export interface NetworkView {
  /** In the order in which they are tried. */
  readonly mocks: readonly MockView[];
  readonly allowedHosts: readonly string[];
  /** Oldest first. */
  readonly log: readonly LoggedRequest[];
  /** Names only, as a `${vault:…}` reference spells them. */
  readonly secrets: readonly string[];
}

export interface MockView {
  readonly source: Source;
  /** Undefined matches any method. */
  readonly method: string | undefined;
  readonly url: string;
  readonly status: number;
}

const host = z.string().min(1);
const name = z.string().min(1);

export const networkCommands = {
  'network.view': command(z.object({})).gives<NetworkView>(),
  'network.clearLog': command(z.object({})),
  'network.allow': command(z.object({ host })),
  'network.forbid': command(z.object({ host })),
  /** Adds a route to the mock file for the URL's host. A body that is no JSON is served as text. */
  'network.addMock': command(
    z.object({ method: z.string().min(1), url: z.string().min(1), status: z.int(), body: z.string() }),
  ).gives<Source>(),
  'secret.set': command(z.object({ name, value: z.string() })),
  'secret.delete': command(z.object({ name })),
};

export interface NetworkEvents {
  'network.logged': LoggedRequest;
}
