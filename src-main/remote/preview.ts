import { z } from 'zod';
import { previewArchive, type Exported } from '#main/archive/export';
import { relink } from '#main/archive/links';
import { fingerprintOf } from '#main/archive/merge/canonical';
import { foldDialogues } from '#main/archive/merge/fold-dialogues';
import { patch } from '#main/archive/merge/patch';
import { agreedWith } from '#main/archive/merge/sync-state';
import { documentText } from '#main/project/plain-text';
import type { Project } from '#main/project/project';
import type { Versioned } from '#main/stores/catalogue';
import type { Change, DeployPreview } from '#shared/contract/exchange';
import { kindOf, type Kind } from '#shared/documents/kinds';
import { readUri } from '#shared/documents/uris';
import { isMap, toMap, type Value } from '#shared/values/value';
import { writeIndentedJson } from '#shared/values/write-json';
import type { Client } from './client';
import { missingSecrets } from './companions';
import { groupShipments } from './groups';
import { starterShipments, valueShipments, type Shipment } from './shipments';
import { listStore, readStored } from './stores';

const mergePreview = z.object({
  resources: z.array(
    z.object({ sourceId: z.string(), targetId: z.string().nullish(), targetVersion: z.number().nullish() }),
  ),
});

export const IMPORT_CAUSES = {
  500: 'the server could not read the ZIP, and only its log says why. An earlier import without descriptors can cause this.',
};

/** What a deployment of the agent would change on the server. Changes nothing. */
export async function previewDeployment(
  client: Client,
  project: Project,
  agent: string,
): Promise<DeployPreview> {
  const exported = previewArchive(project, agent);
  const targets = await targetsOf(client, project, exported);
  const files = new Map([...targets].map(([file, { id }]) => [id, file]));
  const agreed = await agreedWith(project, client.url);

  const changes: Change[] = [];
  for (const file of exported.files) {
    const [kind, target, ours] = [kindOf(file) as Kind, targets.get(file), documentText(project, file)];
    const stored = target && (await readStored(client, kind, target));
    const linked =
      stored &&
      foldDialogues(
        project,
        file,
        relink(kind, stored, (uri) => files.get(readUri(uri)?.id ?? '')),
      );
    // The server keeps an agent's name apart.
    const named =
      isMap(linked) && kind === 'agent'
        ? new Map([...toMap({ name: project.document(kind, file)?.content.name }), ...linked])
        : linked;
    const change = compare(kind, file, named, ours);
    const base = agreed(file);
    changes.push({
      ...change,
      isConflict:
        change.before !== undefined && base !== undefined && fingerprintOf(kind, change.before) !== base,
    });
  }

  const serverIds = await serverIdsOf(client, project);
  const shipments = [
    ...(await valueShipments(client, project, exported.uses)),
    ...(await starterShipments(client, project, agent, serverIds)),
    ...(await groupShipments(client, project, agent, serverIds)),
  ];
  return {
    agent,
    changes: [...changes, ...shipments.map(changeOf)],
    missingSecrets: await missingSecrets(client, exported.uses),
  };
}

export function changeOf({ kind, file, theirs, ours }: Shipment): Change {
  return compare(kind, file, theirs, writeIndentedJson(ours));
}

/** The ids that the project's agents have on the server, by file. A merge goes to the newest copy, which is listed first. */
export async function serverIdsOf(client: Client, project: Project): Promise<Map<string, string>> {
  const listed = await listStore(client, 'agent');
  return new Map(
    project.agents().flatMap(({ file }) => {
      const own = project.lock.identity(file).id;
      const found = listed.find(({ originId }) => originId === own) ?? listed.find(({ id }) => id === own);
      return found ? [[file, found.id] as const] : [];
    }),
  );
}

/** The documents that a merge would update, by file. */
async function targetsOf(
  client: Client,
  project: Project,
  { bytes }: Exported,
): Promise<Map<string, Versioned>> {
  const request = { doing: 'preview the import', body: bytes, causes: IMPORT_CAUSES };
  const { resources } = await client.read(mergePreview, 'POST', '/backup/import/preview', request);
  return new Map(
    resources.flatMap(({ sourceId, targetId: id, targetVersion: version }) => {
      const file = project.lock.fileOf(sourceId);
      return file && id ? [[file, { id, version: version ?? 1 }] as const] : [];
    }),
  );
}

/** The server's side is shown in the layout of the project's file, so that only what matters differs. */
function compare(kind: Kind, file: string, theirs: Value | undefined, ours: string): Change {
  if (theirs === undefined) return { kind, file, action: 'CREATE', after: ours, isConflict: false };
  const before = patch(kind, ours, writeIndentedJson(theirs));
  const isSame = fingerprintOf(kind, before) === fingerprintOf(kind, ours);
  return isSame
    ? { kind, file, action: 'SKIP', isConflict: false }
    : { kind, file, action: 'UPDATE', before, after: ours, isConflict: false };
}
