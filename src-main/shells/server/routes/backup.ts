import { Hono, type Context } from 'hono';
import type { Outgoing } from '#main/archive/export';
import { createFromZip, documentsOf, exportZip, matchFor, mergeZip, treeOf } from '#main/stores/backup';
import { uriOf, type Versioned } from '#main/stores/catalogue';
import { KINDS } from '#shared/documents/kinds';
import { LIMITS } from '#shared/limits';
import { Refusal } from '#shared/problems/refusal';
import { absolute, created, json } from '../replies';
import { readBytes, readNumber, requireMediaType } from '../requests';
import type { Served } from '../served';

/** `NAME-ID-VERSION.zip`. The ZIP is packed when it is fetched, so the name has to say which one. */
const DOWNLOAD = /^(?:.*-)?([0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12}|[0-9a-f]{18,})-(\d+)\.zip$/i;

export function backupRoutes({ stores }: Served): Hono {
  const app = new Hono().basePath('/backup');

  app.post('/import', async (context) => {
    const zip = await readZip(context);
    const strategy = context.req.query('strategy')?.toLowerCase();
    if (strategy === 'upgrade' && context.req.query('targetAgentId')) {
      throw new Refusal('invalid', 'The strategy "upgrade" does not work on EDDI 6.3.0 either. Use "merge".');
    }
    const listed = context.req.query('selectedResources')?.trim();
    const selected = listed ? new Set(listed.split(/\s*,\s*/)) : undefined;
    const agent = await stores.change(() =>
      strategy === 'merge' ? mergeZip(stores, zip, selected) : createFromZip(stores, zip),
    );
    return created(context, uriOf('agent', agent));
  });

  app.post('/import/preview', async (context) => {
    const zip = await readZip(context);
    // The server lists nothing for what is no export.
    const documents = await documentsOf(zip).catch((error: unknown) => {
      if (error instanceof Refusal && error.reason === 'invalid') return [];
      throw error;
    });
    const agent = documents.find(({ kind }) => kind === 'agent');
    const resources = documents.map((document) => {
      const match = matchFor(stores, document);
      return {
        sourceId: document.id,
        resourceType: KINDS[document.kind].eddi?.suffix,
        name: document.descriptor.name ?? '',
        action: match ? 'UPDATE' : 'CREATE',
        targetId: match?.latest.id,
        targetVersion: match?.latest.version,
        matchStrategy: match?.by,
        workflowIndex: -1,
      };
    });
    return json(context, { sourceAgentId: agent?.id, sourceAgentName: agent?.descriptor.name, resources });
  });

  app.post('/export/:id', (context) => {
    const { id, version, descriptor } = treeOf(stores, 'agent', agentIn(context));
    const name = descriptor.name?.replaceAll(' ', '+').replace(/[^\w.+-]/g, '_');
    const location = absolute(context, `/backup/export/${name ? `${name}-` : ''}${id}-${version}.zip`);
    return context.body(null, 200, { location });
  });

  app.get('/export/:name', (context) => {
    const [, id, version] = DOWNLOAD.exec(context.req.param('name')) ?? [];
    if (!id) throw new Refusal('missing', 'There is no such export. POST to /backup/export/AGENT first.');
    return context.body(Buffer.from(exportZip(stores, { id, version: Number(version) })), 200, {
      'content-type': 'application/zip',
    });
  });

  app.post('/export/:id/preview', (context) => {
    const agent = treeOf(stores, 'agent', agentIn(context));
    const resources = [...agent.links.values()].flatMap((workflow, index) => [
      describe(workflow, index),
      ...[...workflow.links.values()].map((resource) => describe(resource, -1, workflow.id)),
    ]);
    const { id: agentId, version: agentVersion, descriptor } = agent;
    return json(context, {
      agentId,
      agentName: descriptor.name,
      agentVersion,
      resources: [describe(agent, -1), ...resources],
    });
  });

  return app;
}

function readZip(context: Context): Promise<Buffer> {
  requireMediaType(context, 'application/zip');
  return readBytes(context, LIMITS.archiveBytes);
}

function agentIn(context: Context): Versioned {
  return { id: context.req.param('id') ?? '', version: readNumber(context, 'agentVersion', 1) };
}

function describe(
  { kind, id, version, descriptor }: Outgoing,
  workflowIndex: number,
  parentWorkflowId?: string,
): object {
  const resourceType = KINDS[kind].eddi?.suffix;
  const required = parentWorkflowId === undefined;
  return {
    resourceId: id,
    resourceVersion: version,
    resourceType,
    name: descriptor.name,
    parentWorkflowId,
    workflowIndex,
    required,
  };
}
