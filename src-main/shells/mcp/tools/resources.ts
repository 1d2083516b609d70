import { z } from 'zod';
import { toServerForm } from '#main/archive/server-form';
import { uriOf } from '#main/stores/catalogue';
import { requireStorable } from '#main/stores/storable';
import type { Kind } from '#shared/documents/kinds';
import type { Value } from '#shared/values/value';
import { filled, flag, jsonText, readDocument, version, versionOf } from '../arguments';
import { tool } from '../tool';

/** EDDI's seven, and workflows, without which its tools cannot build a bot of rules. */
const KINDS_BY_TYPE = {
  behavior: 'rules',
  langchain: 'llm',
  httpcalls: 'http',
  mcpcalls: 'mcp',
  output: 'outputs',
  propertysetter: 'properties',
  dictionaries: 'dictionary',
  workflow: 'workflow',
} as const satisfies Record<string, Kind>;

type ResourceType = keyof typeof KINDS_BY_TYPE;

const RESOURCE_TYPES = Object.keys(KINDS_BY_TYPE) as ResourceType[];

const resourceType = z
  .enum(RESOURCE_TYPES)
  .describe('"behavior" is a rule set, and "langchain" holds LLM tasks.');
const resource = { resourceType, resourceId: filled('The resource’s id.'), version };
const config = jsonText('The whole document as JSON, in EDDI’s format. It names other documents by URI.');

export const resourceTools = [
  tool({
    name: 'read_resource',
    description:
      'Read a rule set, output set, dictionary or other resource by its id, as a server would give it.',
    effect: 'reads',
    input: resource,
    run({ resourceType, resourceId, version: asked }, served) {
      const kind = KINDS_BY_TYPE[resourceType];
      const { version, content } = served.stores.get(kind, versionOf(served, kind, resourceId, asked));
      return { resourceType, resourceId, version, configuration: toServerForm(kind, content) };
    },
  }),
  tool({
    name: 'create_resource',
    description: 'Create a resource or a workflow, as a new file of the project. Gives its id and URI.',
    effect: 'adds',
    input: { resourceType, config },
    async run({ resourceType, config }, { stores }) {
      const kind = KINDS_BY_TYPE[resourceType];
      const content = readStorable(kind, 'config', config);
      const created = await stores.change(() => stores.create(kind, content));
      const { id: resourceId, version, file } = created;
      return {
        action: 'created',
        resourceType,
        resourceId,
        version,
        resourceUri: uriOf(kind, created),
        file,
      };
    },
  }),
  tool({
    name: 'update_resource',
    description:
      'Replace a resource with its next version. Agents keep running the old one until apply_agent_changes maps previousUri to resourceUri.',
    effect: 'destroys',
    input: { ...resource, config },
    async run({ resourceType, resourceId, version, config }, served) {
      const { stores } = served;
      const kind = KINDS_BY_TYPE[resourceType];
      const [before, content] = [
        versionOf(served, kind, resourceId, version),
        readStorable(kind, 'config', config),
      ];
      const updated = await stores.change(() => stores.update(stores.latest(kind, before), content));
      return {
        action: 'updated',
        resourceType,
        resourceId,
        previousVersion: before.version,
        newVersion: updated.version,
        previousUri: uriOf(kind, before),
        resourceUri: uriOf(kind, updated),
      };
    },
  }),
  tool({
    name: 'delete_resource',
    description: 'Delete a resource’s file. Workflows that name it are left as they are.',
    effect: 'destroys',
    input: { ...resource, permanent: flag('Also forget its earlier versions.') },
    async run({ resourceType, resourceId, version, permanent }, served) {
      const { stores } = served;
      const kind = KINDS_BY_TYPE[resourceType];
      const wanted = versionOf(served, kind, resourceId, version);
      await stores.change(() => stores.delete(stores.latest(kind, wanted), permanent));
      return { action: 'deleted', resourceType, resourceId, version: wanted.version, permanent };
    },
  }),
];

export function resourceTypeOf(kind: Kind): ResourceType | undefined {
  return RESOURCE_TYPES.find((type) => KINDS_BY_TYPE[type] === kind);
}

export function readStorable(kind: Kind, argument: string, json: string): Value {
  const content = readDocument(argument, json);
  requireStorable(kind, content);
  return content;
}
