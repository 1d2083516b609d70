import { Hono } from 'hono';
import { importArchive } from '#main/archive/import';
import { LIMITS } from '#shared/limits';
import { isError } from '#shared/problems/problem';
import { Refusal } from '#shared/problems/refusal';
import type { Served } from '../api';
import { created } from '../replies';
import { readBytes, requireMediaType } from '../requests';
import { resourceUri } from '../resource-uri';

export function backupRoutes({ bench: { project }, deployments }: Served): Hono {
  return new Hono().post('/backup/import', async (context) => {
    requireMediaType(context, 'application/zip');
    const bytes = await readBytes(context, LIMITS.archiveBytes);
    const { agents, notes } = await importArchive(bytes, project, { freshIds: true, name: 'The ZIP' });
    for (const agent of agents) deployments.set('production', project.lock.identity(agent).id, false);
    const errors = notes.filter(isError);
    if (errors.length > 0)
      throw new Refusal(
        'invalid',
        'EDDI refuses this bot. Its files are in the folder, to be mended.',
        errors,
      );
    return created(context, resourceUri('agent/agentstore/agents', project.lock.identity(agents[0] ?? '')));
  });
}
