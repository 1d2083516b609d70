import { randomUUID } from 'node:crypto';
import { exportArchive } from '#main/archive/export';
import { fingerprintOf } from '#main/archive/merge/canonical';
import { noteAgreement } from '#main/archive/merge/sync-state';
import type { Environment } from '#main/conversations/conversation';
import { Cancelled, UNWATCHED, type Job } from '#main/jobs/job';
import { documentText } from '#main/project/plain-text';
import type { Project } from '#main/project/project';
import type { Deployment } from '#main/serving/deployments';
import type { Deployed } from '#shared/contract/exchange';
import { kindOf, type Kind } from '#shared/documents/kinds';
import { messageOf, Refusal } from '#shared/problems/refusal';
import { deployAndWait, readyVersions, undeploy } from './administration';
import type { Client } from './client';
import { endRemote, readRemote, sayRemote, startRemote } from './conversation';
import { groupShipments } from './groups';
import { changeOf, IMPORT_CAUSES, serverIdsOf } from './preview';
import { forgottenSettings, starterShipments, valueShipments, type Shipment } from './shipments';
import { readVersioned } from './stores';

const NOTHING_SENT = 'Nothing was sent.';

export interface DeployOptions {
  readonly environment: Environment;
  /** What the smoke test says after the greeting. Nothing, if it is empty. */
  readonly smoke?: string;
  readonly job?: Job;
}

/**
 * Merges, deploys, waits and tries the agent. A version that fails, or is cancelled before it has
 * passed, is undeployed, so that the one before serves on.
 */
export async function deploy(
  client: Client,
  project: Project,
  agent: string,
  options: DeployOptions,
): Promise<Deployed> {
  const { environment, smoke = 'hello', job = UNWATCHED } = options;
  await job.step('Packing', NOTHING_SENT);
  const { bytes, files, uses } = await exportArchive(project, agent);
  const fingerprints = new Map(
    files.map((file) => [file, fingerprintOf(kindOf(file) as Kind, documentText(project, file))]),
  );

  await job.step('Merging', NOTHING_SENT);
  const doing = 'import the ZIP';
  const { status, location } = await client
    .until(job.signal)
    .send('POST', '/backup/import?strategy=merge', {
      doing,
      body: bytes,
      causes: IMPORT_CAUSES,
    })
    .catch((error: unknown) => {
      if (error instanceof Cancelled)
        throw new Cancelled('The server may still store the new version, but it was not deployed.');
      throw error;
    });
  const merged = status === 201 ? readVersioned(location) : undefined;
  if (!merged)
    throw client.refusal(
      doing,
      `the server answered ${status} but imported nothing. Check that it is EDDI 6.`,
    );
  await noteAgreement(project, client.url, fingerprints);

  // From here on a request is never cut off, since what it leaves on the server must be known.
  await job.step('Sending snippets and variables', `Version ${merged.version} is stored, but not deployed.`);
  await sendChanged(await valueShipments(client, project, uses));

  const deployment = { ...merged, environment };
  await job.step(
    `Deploying version ${merged.version}`,
    `Version ${merged.version} is stored, with its snippets and variables, but not deployed.`,
  );
  let says: readonly string[];
  try {
    await deployAndWait(client, deployment);
    await job.step('Trying it');
    says = await smokeTest(client, deployment, smoke);
  } catch (error) {
    job.tell(`Undeploying version ${merged.version}`);
    const outcome = await withdraw(client, deployment);
    throw error instanceof Cancelled
      ? new Cancelled(outcome)
      : new Refusal('failed', `${messageOf(error)} ${outcome}`);
  }

  job.tell('Sending triggers and schedules');
  const serverIds = (await serverIdsOf(client, project)).set(agent, merged.id);
  await sendChanged(await starterShipments(client, project, agent, serverIds));
  await sendGroups(client, project, agent, serverIds);
  return { agent, ...merged, says, warnings: await forgottenSettings(client, project, agent, serverIds) };
}

/** Puts the version before the newest deployed one in charge, and gives its number. */
export async function rollBack(
  client: Client,
  project: Project,
  agent: string,
  environment: Environment,
  endsConversations: boolean,
): Promise<number> {
  const id = await serverIdOf(client, project, agent);
  const [newest = 0, earlier = newest - 1] = await readyVersions(client, { environment, id });
  if (earlier < 1)
    throw new Refusal(
      'conflict',
      `${agent} has no earlier version in ${environment} on ${client.url} to go back to.`,
    );
  await deployAndWait(client, { environment, id, version: earlier });
  await undeploy(client, { environment, id, version: newest }, endsConversations);
  // Undeploying disables the agent's schedules, and deploying enables them.
  await deployAndWait(client, { environment, id, version: earlier });
  return earlier;
}

export async function serverIdOf(client: Client, project: Project, agent: string): Promise<string> {
  const id = (await serverIdsOf(client, project)).get(agent);
  if (id) return id;
  throw new Refusal('missing', `${agent} is not on ${client.url}. Deploy it first.`);
}

async function sendChanged(shipments: readonly Shipment[]): Promise<void> {
  for (const shipment of shipments) if (changeOf(shipment).action !== 'SKIP') await shipment.send();
}

/** A group inside another gets its id only once it is stored, so each round may free further ones. */
async function sendGroups(
  client: Client,
  project: Project,
  agent: string,
  serverIds: ReadonlyMap<string, string>,
): Promise<void> {
  const sent = new Set<string>();
  for (;;) {
    const due = (await groupShipments(client, project, agent, serverIds)).filter(
      ({ file }) => !sent.has(file),
    );
    if (due.length === 0) return;
    await sendChanged(due);
    for (const { file } of due) sent.add(file);
  }
}

async function smokeTest(
  client: Client,
  { id: agentId, version, environment }: Deployment,
  input: string,
): Promise<readonly string[]> {
  const id = await startRemote(client, agentId, environment, `botbench-${randomUUID()}`, new Map());
  const fail = (cause: string): Refusal => client.refusal('pass the smoke test', cause);
  try {
    const greeting = await readRemote(client, id);
    if (greeting.agentVersion !== version)
      throw fail(`version ${greeting.agentVersion} answered, not ${version}.`);
    const reply =
      input && greeting.state === 'READY' ? await sayRemote(client, id, input, new Map()) : undefined;
    if ((reply ?? greeting).state === 'ERROR')
      throw fail(
        `the turn ${reply ? `for "${input}" ` : ''}ended in ERROR, and only the server’s log says why.`,
      );
    return [...greeting.says, ...(reply?.says ?? [])];
  } finally {
    await endRemote(client, id);
  }
}

/** Says what became of it. */
async function withdraw(client: Client, deployment: Deployment): Promise<string> {
  try {
    await undeploy(client, deployment, true);
    const [earlier] = await readyVersions(client, deployment);
    if (earlier === undefined) return `Version ${deployment.version} was undeployed.`;
    await deployAndWait(client, { ...deployment, version: earlier });
    return `Version ${deployment.version} was undeployed, and version ${earlier} serves on.`;
  } catch (error) {
    return `Rolling back failed too. ${messageOf(error)}`;
  }
}
