import { z } from 'zod';
import { toServerForm } from '#main/archive/server-form';
import { deleteWithParts, partsOf, repoint } from '#main/stores/cascade';
import { uriOf } from '#main/stores/catalogue';
import { latestDescriptors } from '#main/stores/server-descriptors';
import type { Kind } from '#shared/documents/kinds';
import { readUri } from '#shared/documents/uris';
import { Refusal } from '#shared/problems/refusal';
import { toMap } from '#shared/values/value';
import type { Served } from '../../server/served';
import {
  agentId,
  agentNamed,
  environment,
  filled,
  filter,
  flag,
  jsonText,
  limit,
  readShaped,
  splitList,
  text,
  version,
  versionOf,
} from '../arguments';
import { tool } from '../tool';
import { deploy } from './deployments';
import { resourceTypeOf } from './resources';

const redeploy = flag('Deploy the agent afterwards.');
const mappings = z.array(z.object({ oldUri: z.string(), newUri: z.string() }));

export const agentTools = [
  tool({
    name: 'list_agent_configs',
    description: 'List all agents of the project, deployed or not, the last changed first.',
    effect: 'reads',
    input: { filter, limit: limit(20) },
    run: (input, served) => listStored(served, 'agent', input),
  }),
  tool({
    name: 'get_agent',
    description: 'Read an agent’s name, description and document, which lists its workflows.',
    effect: 'reads',
    input: { agentId, version },
    run(input, served) {
      const { id, version, name, description, content } = served.stores.get(
        'agent',
        agentNamed(served, input),
      );
      return { agentId: id, version, name, description, configuration: toServerForm('agent', content) };
    },
  }),
  tool({
    name: 'create_agent',
    description:
      'Create an agent from workflows (see create_resource). It answers once deploy_agent has deployed it.',
    effect: 'adds',
    input: {
      name: filled('What the agent is called.'),
      description: text('What it is for.').optional(),
      workflowUris: text('Comma-separated URIs of its workflows.').optional(),
    },
    async run({ name, description, workflowUris }, { stores }) {
      const workflows = splitList(workflowUris);
      const stray = workflows.find((uri) => readUri(uri)?.kind !== 'workflow');
      if (stray !== undefined)
        throw new Refusal('invalid', `"${stray}" is not the URI of a workflow. list_workflows gives them.`);
      const agent = await stores.change(() =>
        stores.create('agent', toMap({ workflows }), { name, description }),
      );
      const { id: agentId, version, file } = agent;
      return {
        action: 'created',
        agentId,
        version,
        name,
        description,
        file,
        location: uriOf('agent', agent),
      };
    },
  }),
  tool({
    name: 'update_agent',
    description: 'Change an agent’s name or description. This makes no new version.',
    effect: 'destroys',
    input: {
      agentId,
      version,
      name: text('The new name.').optional(),
      description: text('The new description.').optional(),
      redeploy,
      environment,
    },
    async run({ name, description, redeploy, environment, ...input }, served) {
      const { stores } = served;
      const agent = agentNamed(served, input);
      await stores.change(() => stores.describe(stores.latest('agent', agent), { name, description }));
      const redeployed = redeploy && (await deploy(served, { ...agent, environment })).deployed;
      return { action: 'updated', agentId: agent.id, version: agent.version, redeployed };
    },
  }),
  tool({
    name: 'delete_agent',
    description: 'Delete an agent’s file. A version that is deployed keeps answering until it is undeployed.',
    effect: 'destroys',
    input: {
      agentId,
      version,
      permanent: flag('Also forget its earlier versions.'),
      cascade: flag('Also delete its workflows and resources, except those that something else uses.'),
    },
    async run({ permanent, cascade, ...input }, served) {
      const { stores } = served;
      const agent = agentNamed(served, input);
      const files = await stores.change(async () => {
        const latest = stores.latest('agent', agent);
        if (cascade) return deleteWithParts(stores, latest, permanent);
        await stores.delete(latest, permanent);
        return [latest.file];
      });
      return { action: 'deleted', agentId: agent.id, version: agent.version, permanent, cascade, files };
    },
  }),
  tool({
    name: 'list_workflows',
    description: 'List the workflows of the project with their URIs, the last changed first.',
    effect: 'reads',
    input: { filter, limit: limit(20) },
    run: (input, served) => listStored(served, 'workflow', input),
  }),
  tool({
    name: 'read_workflow',
    description: 'Read a workflow: its steps in order, and the resources that they use.',
    effect: 'reads',
    input: { workflowId: filled('The workflow’s id.'), version },
    run({ workflowId, version: asked }, served) {
      const { version, content } = served.stores.get(
        'workflow',
        versionOf(served, 'workflow', workflowId, asked),
      );
      return { workflowId, version, configuration: toServerForm('workflow', content) };
    },
  }),
  tool({
    name: 'list_agent_resources',
    description:
      'List every workflow of an agent and every resource in them, with type, id, version, URI and file.',
    effect: 'reads',
    input: { agentId, version },
    run(input, served) {
      const { view } = served.stores;
      const agent = served.stores.get('agent', agentNamed(served, input));
      const workflows = partsOf(agent).map((workflow) => {
        const stored = view.find(workflow);
        const extensions = (stored ? partsOf(stored) : []).map(({ kind, id, version, uri }) => ({
          resourceType: resourceTypeOf(kind),
          resourceId: id,
          resourceVersion: version,
          resourceUri: uri,
          file: view.latest(id)?.file,
        }));
        return {
          workflowId: workflow.id,
          workflowVersion: workflow.version,
          workflowUri: workflow.uri,
          file: view.latest(workflow.id)?.file,
          extensionCount: extensions.length,
          extensions,
          error: stored ? undefined : 'This workflow does not exist.',
        };
      });
      const { id: agentId, version: agentVersion, name: agentName } = agent;
      return { agentId, agentVersion, agentName, workflowCount: workflows.length, workflows };
    },
  }),
  tool({
    name: 'apply_agent_changes',
    description:
      'Make an agent use new versions of its resources, after update_resource. Each workflow that changes gets one new version, and so does the agent.',
    effect: 'adds',
    input: {
      agentId,
      agentVersion: version,
      resourceMappings: jsonText(
        'A JSON list like [{"oldUri": "eddi://…?version=1", "newUri": "eddi://…?version=2"}].',
      ),
      redeploy,
      environment,
    },
    async run({ agentId, agentVersion, resourceMappings, redeploy, environment }, served) {
      const { stores } = served;
      const before = agentNamed(served, { agentId, version: agentVersion });
      const listed = readShaped('resourceMappings', resourceMappings, mappings);
      if (listed.length === 0) return { action: 'no_changes', agentId: before.id };
      const { agent, updatedWorkflows } = await stores.change(() =>
        repoint(stores, stores.latest('agent', before), listed),
      );
      const outcome = redeploy
        ? await deploy(served, { id: agent.id, version: agent.version, environment })
        : undefined;
      return {
        action: 'cascaded',
        agentId: agent.id,
        previousAgentVersion: before.version,
        newAgentVersion: agent.version,
        updatedWorkflows,
        mappingsApplied: listed.length,
        redeployed: outcome?.deployed ?? false,
        problems: outcome?.problems,
      };
    },
  }),
];

export function listStored(
  { stores }: Served,
  kind: Kind,
  { filter, limit, start = 0 }: { filter: string; limit: number; start?: number },
): { readonly id: string; readonly version: number; readonly file: string }[] {
  return latestDescriptors(stores, [kind])
    .map(({ latest: { id, version, file }, descriptor }) => ({ id, version, file, ...descriptor }))
    .filter(({ name, description, file }) =>
      `${name} ${description} ${file}`.toLowerCase().includes(filter.toLowerCase()),
    )
    .slice(start, start + limit);
}
