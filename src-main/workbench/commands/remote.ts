import { incomingBots } from '#main/importers/incoming';
import type { Project } from '#main/project/project';
import { Client } from '#main/remote/client';
import { deploy, rollBack } from '#main/remote/deploy';
import { previewDeployment } from '#main/remote/preview';
import { chooseAgents, fetchAgents } from '#main/remote/pull';
import type { remoteCommands } from '#shared/contract/remote';
import { Refusal } from '#shared/problems/refusal';
import type { Bench } from '../bench';
import { propose } from '../importing';
import { runRemoteTests } from '../project-tests';
import type { Handlers } from '../shell';

export const remoteHandlers: Handlers<typeof remoteCommands> = {
  'servers.list': (_, { bench }) => bench.servers.list(),
  'servers.save': ({ name, url, token }, { bench }) => bench.servers.save(name, url, token),
  'servers.remove': ({ name }, { bench }) => bench.servers.remove(name),

  'remote.previewDeployment': async ({ server, agent }, { bench }) => {
    const before = revisionsOf(bench.project);
    const preview = await previewDeployment(await connect(bench, server), bench.project, agent);
    const files = new Set(preview.changes.map(({ file }) => file));
    return { ...preview, revisions: new Map([...before].filter(([file]) => files.has(file))) };
  },
  'remote.deploy': async ({ server, agent, revisions, ...options }, workbench) => {
    const { bench } = workbench;
    const now = revisionsOf(bench.project);
    const [stale] = [...revisions].find(([file, revision]) => now.get(file) !== revision) ?? [];
    if (stale)
      throw new Refusal(
        'conflict',
        `${stale} has changed since the preview, so nothing was sent. Deploy again.`,
      );
    const onProgress = (step: string): void => workbench.emit('remote.progress', { server, step });
    return deploy(await connect(bench, server), bench.project, agent, { ...options, onProgress });
  },
  'remote.rollBack': async ({ server, agent, environment, endsConversations }, { bench }) =>
    rollBack(await connect(bench, server), bench.project, agent, environment, endsConversations),

  'remote.agents': async ({ server }, { bench }) => chooseAgents(await connect(bench, server)),
  'remote.previewPull': async ({ server, agents, unsaved }, { bench }) => {
    const arrival = await fetchAgents(await connect(bench, server), agents, bench.project);
    return propose(bench.project, incomingBots(arrival), unsaved);
  },

  'remote.test': async ({ server, environment }, workbench) => {
    const { bench } = workbench;
    let done = 0;
    return runRemoteTests(bench, await connect(bench, server), environment, {
      onResult: (_, total) =>
        workbench.emit('remote.progress', { server, step: `${++done} of ${total} tests done` }),
    });
  },
};

async function connect({ servers }: Bench, name: string): Promise<Client> {
  return new Client(await servers.find(name));
}

function revisionsOf(project: Project): Map<string, string> {
  const documents = project.files().filter((file) => project.current(file));
  return new Map(documents.map((file) => [file, project.read(file).revision]));
}
