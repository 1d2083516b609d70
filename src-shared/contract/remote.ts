// The EDDI servers that the user has named for the project, and what can be done on them.
import { z } from 'zod';
import type { TestReport } from '#shared/testing/results';
import { command } from './define';
import type { Deployed, DeployPreview, RemoteAgent } from './exchange';
import { unsaved, type ImportPreview } from './project';

/** A token goes in and never comes back. */
export interface ServerView {
  readonly name: string;
  readonly url: string;
  readonly hasToken: boolean;
}

export interface DeployReview extends DeployPreview {
  /** By file: what it held when it was compared. */
  readonly revisions: ReadonlyMap<string, string>;
}

export const ENVIRONMENTS = ['production', 'test'] as const;

const server = z.string().min(1);
const agent = z.string().min(1);
const environment = z.enum(ENVIRONMENTS);

export const remoteCommands = {
  'servers.list': command(z.object({})).gives<readonly ServerView[]>(),
  /** Without a token, the stored one stays, unless the URL changes. An empty one removes it. */
  'servers.save': command(
    z.object({ name: z.string().trim(), url: z.string(), token: z.string().optional() }),
  ),
  'servers.remove': command(z.object({ name: server })),

  'remote.previewDeployment': command(z.object({ server, agent })).gives<DeployReview>(),
  /** Refused if a file has changed since the review that gave `revisions`. */
  'remote.deploy': command(
    z.object({
      server,
      agent,
      environment,
      smoke: z.string(),
      revisions: z.custom<DeployReview['revisions']>((value) => value instanceof Map),
    }),
  ).gives<Deployed>(),
  /** Gives the version that answers now. */
  'remote.rollBack': command(
    z.object({ server, agent, environment, endsConversations: z.boolean() }),
  ).gives<number>(),
  'remote.agents': command(z.object({ server })).gives<readonly RemoteAgent[]>(),
  /** `import.apply` carries it out. */
  'remote.previewPull': command(
    z.object({
      server,
      agents: z
        .array(z.object({ id: z.string(), version: z.int(), name: z.string() }))
        .min(1)
        .readonly(),
      unsaved,
    }),
  ).gives<ImportPreview>(),
  'remote.test': command(z.object({ server, environment })).gives<TestReport>(),
};
