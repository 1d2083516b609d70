import type { Deployment, Deployments, DeploymentStatus } from './deployments';
import type { Schedules } from './schedules';

/** Deploys as a server does: an agent that is ready has its schedules enabled. */
export async function putIntoService(
  { deployments, schedules }: { readonly deployments: Deployments; readonly schedules: Schedules },
  deployment: Deployment,
): Promise<DeploymentStatus> {
  deployments.deploy(deployment);
  const status = deployments.status(deployment);
  if (status === 'READY') await schedules.enableFor(deployment.id, true);
  return status;
}
