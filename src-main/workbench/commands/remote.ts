import { incomingBots } from '#main/importers/incoming';
import { Cancelled } from '#main/jobs/job';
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

  'remote.previewDeployment': async ({ server, agent }, { bench }, job) => {
    await job.step('Comparing');
    const before = revisionsOf(bench.project);
    const preview = await previewDeployment(await connect(bench, server, job.signal), bench.project, agent);
    const files = new Set(preview.changes.map(({ file }) => file));
    return { ...preview, revisions: new Map([...before].filter(([file]) => files.has(file))) };
  },
  'remote.deploy': async ({ server, agent, revisions, ...options }, { bench }, job) => {
    const now = revisionsOf(bench.project);
    const [stale] = [...revisions].find(([file, revision]) => now.get(file) !== revision) ?? [];
    if (stale)
      throw new Refusal(
        'conflict',
        `${stale} has changed since the preview, so nothing was sent. Deploy again.`,
      );
    return deploy(await connect(bench, server), bench.project, agent, { ...options, job });
  },
  'remote.rollBack': async ({ server, agent, environment, endsConversations }, { bench }) =>
    rollBack(await connect(bench, server), bench.project, agent, environment, endsConversations),

  'remote.agents': async ({ server }, { bench }, job) =>
    chooseAgents(await connect(bench, server, job.signal)),
  'remote.previewPull': async ({ server, agents, unsaved }, { bench }, job) => {
    const client = await connect(bench, server, job.signal);
    const arrival = await fetchAgents(client, agents, bench.project, (doing) => job.tell(doing));
    return propose(bench.project, incomingBots(arrival), unsaved, job);
  },

  'remote.test': async ({ server, environment }, { bench }, job) => {
    await job.step('Running the tests');
    let done = 0;
    // A test that has begun goes on, so that it ends its conversations.
    const report = await runRemoteTests(bench, await connect(bench, server), environment, {
      signal: job.signal,
      onResult: (_, total) => job.tell(`${++done} of ${total} tests done`),
    });
    if (!job.signal?.aborted) return report;
    const failed = report.results.filter(({ status }) => status === 'failed').length;
    throw new Cancelled(`${failed} of the ${done} that had run failed.`);
  },
};

async function connect({ servers }: Bench, name: string, cancellation?: AbortSignal): Promise<Client> {
  return new Client(await servers.find(name)).until(cancellation);
}

function revisionsOf(project: Project): Map<string, string> {
  const documents = project.files().filter((file) => project.current(file));
  return new Map(documents.map((file) => [file, project.read(file).revision]));
}
