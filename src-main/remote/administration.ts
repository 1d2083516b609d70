import { setTimeout as sleep } from 'node:timers/promises';
import { z } from 'zod';
import type { Deployment } from '#main/serving/deployments';
import { route, type Client } from './client';

const statusReply = z.object({ status: z.string() });
const deployments = z.array(z.object({ agentId: z.string(), agentVersion: z.number(), status: z.string() }));

const CAUSES: Partial<Record<string, string>> = {
  ERROR:
    'its status is ERROR, and only the server’s log says why. The usual cause is a step or a secret that the server lacks.',
  NOT_FOUND: 'its status stays NOT_FOUND, and only the server’s log says why.',
};

/** The server answers 200 whatever happens, so this goes by the status. */
export async function deployAndWait(client: Client, { environment, id, version }: Deployment): Promise<void> {
  const doing = `deploy version ${version}`;
  const { timeoutMs, pollMs } = client.patience;
  const path = route`/administration/${environment}/deploy/${id}?version=${version}&waitForCompletion=true`;
  let { status } = await client.read(statusReply, 'POST', path, { doing });
  for (const deadline = Date.now() + timeoutMs; status === 'IN_PROGRESS' && Date.now() < deadline;) {
    await sleep(pollMs);
    ({ status } = await client.read(
      statusReply,
      'GET',
      route`/administration/${environment}/deploymentstatus/${id}?version=${version}`,
      { doing },
    ));
  }
  if (status !== 'READY')
    throw client.refusal(
      doing,
      CAUSES[status] ?? `its status is still ${status} after ${timeoutMs / 1000} s.`,
    );
}

export async function undeploy(
  client: Client,
  { environment, id, version }: Deployment,
  endsConversations: boolean,
): Promise<void> {
  const path = route`/administration/${environment}/undeploy/${id}?version=${version}&endAllActiveConversations=${endsConversations}`;
  const causes = { 409: 'it has conversations that have not ended. Choose to end them, or wait.' };
  await client.send('POST', path, { doing: `undeploy version ${version}`, causes });
}

/** The highest first. */
export async function readyVersions(
  client: Client,
  { environment, id }: Omit<Deployment, 'version'>,
): Promise<number[]> {
  const all = await client.read(deployments, 'GET', route`/administration/${environment}/deploymentstatus`, {
    doing: 'list the deployments',
  });
  return all
    .filter(({ agentId, status }) => agentId === id && status === 'READY')
    .map(({ agentVersion }) => agentVersion)
    .sort((a, b) => b - a);
}
