import { projectErrors } from '#main/checks/check';
import type { Environment } from '#main/conversations/conversation';
import type { Deployment } from '#main/serving/deployments';
import { putIntoService } from '#main/serving/service';
import type { Served } from '../../server/served';
import { agentId, agentNamed, environment, filter, flag, version } from '../arguments';
import { tool } from '../tool';

const deployment = { agentId, version, environment };

export const deploymentTools = [
  tool({
    name: 'list_agents',
    description:
      'List the deployed agents with their versions and status. The folder’s agents are in production from the start.',
    effect: 'reads',
    input: { environment },
    run: ({ environment }, served) => deployedIn(served, environment),
  }),
  tool({
    name: 'discover_agents',
    description:
      'Find deployed agents by name or description, with the intents that reach them through chat_managed.',
    effect: 'reads',
    input: { filter, environment },
    run({ filter, environment }, served) {
      const agents = deployedIn(served, environment)
        .filter(({ name, description }) =>
          `${name} ${description}`.toLowerCase().includes(filter.toLowerCase()),
        )
        .map((agent) => {
          const intents = served.triggers.all
            .filter(({ agentDeployments }) => agentDeployments.some((each) => each.agentId === agent.agentId))
            .map(({ intent }) => intent);
          return { ...agent, intents: intents.length > 0 ? intents : undefined };
        });
      return { count: agents.length, agents };
    },
  }),
  tool({
    name: 'deploy_agent',
    description:
      'Put a version of an agent into service in Botbench, and enable its schedules. No other server is contacted.',
    effect: 'adds',
    input: deployment,
    async run(input, served) {
      const wanted = deploymentOf(served, input);
      served.stores.get('agent', wanted);
      const outcome = await deploy(served, wanted);
      return { action: outcome.deployed ? 'deployed' : 'deploy_failed', ...describe(wanted), ...outcome };
    },
  }),
  tool({
    name: 'undeploy_agent',
    description: 'Take a version of an agent out of service, and disable its schedules.',
    effect: 'destroys',
    input: { ...deployment, endConversations: flag('End its running conversations, instead of refusing.') },
    async run({ endConversations, ...input }, served) {
      const leaving = deploymentOf(served, input);
      await served.deployments.undeploy(leaving, endConversations, 'endConversations');
      await served.schedules.enableFor(leaving.id, false);
      return { action: 'undeployed', ...describe(leaving), endedConversations: endConversations };
    },
  }),
  tool({
    name: 'get_deployment_status',
    description:
      'Tell whether a version of an agent is READY, in ERROR, or NOT_FOUND because it is not deployed.',
    effect: 'reads',
    input: deployment,
    run(input, served) {
      const asked = deploymentOf(served, input);
      return { ...describe(asked), status: served.deployments.status(asked) };
    },
  }),
];

/** Deploys, and gives the errors if that fails. */
export async function deploy(
  served: Served,
  wanted: Deployment,
): Promise<{ deployed: boolean; deploymentStatus: string; problems?: unknown }> {
  const deploymentStatus = await putIntoService(served, wanted);
  if (deploymentStatus === 'READY') return { deployed: true, deploymentStatus };
  const file = served.stores.view.latest(wanted.id)?.file;
  return { deployed: false, deploymentStatus, problems: file && projectErrors(served.bench.project, file) };
}

function deploymentOf(
  served: Served,
  input: { agentId: string; version?: number; environment: Environment },
): Deployment {
  return { ...agentNamed(served, input), environment: input.environment };
}

function describe({ id, version, environment }: Deployment): object {
  return { agentId: id, version, environment };
}

function deployedIn(
  { deployments, stores }: Served,
  environment: Environment,
): { agentId: string; name: string; description: string }[] {
  return deployments.all
    .filter((each) => each.environment === environment)
    .map((each) => {
      const { name = '', description = '' } = stores.view.find(each) ?? {};
      return {
        agentId: each.id,
        version: each.version,
        agentVersion: each.version,
        environment,
        status: deployments.status(each),
        name,
        description,
        file: stores.view.latest(each.id)?.file,
      };
    });
}
