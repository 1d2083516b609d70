import { Hono } from 'hono';
import { importArchive } from '#main/archive/import';
import { LIMITS } from '#shared/limits';
import type { Served } from '../api';
import { created } from '../replies';
import { readBytes, requireMediaType } from '../requests';
import { resourceUri } from '../resource-uri';

export function backupRoutes({ bench: { project }, deployments }: Served): Hono {
  return new Hono().post('/backup/import', async (context) => {
    requireMediaType(context, 'application/zip');
    const bytes = await readBytes(context, LIMITS.archiveBytes);
    const { agents } = await importArchive(bytes, project, { freshIds: true, name: 'The ZIP' });
    for (const agent of agents) deployments.set('production', project.lock.identity(agent).id, false);
    return created(context, resourceUri('agent/agentstore/agents', project.lock.identity(agents[0] ?? '')));
  });
}
