// ZIPs into and out of the stores, as a server's /backup routes take and give them.
import type { Archived } from '#main/archive/archived';
import { packAgent, type Outgoing } from '#main/archive/export';
import { importArchive, readArchive } from '#main/archive/import';
import { linksIn } from '#main/archive/links';
import { approvals } from '#main/checks/approvals';
import { KINDS, type Kind } from '#shared/documents/kinds';
import { readUri } from '#shared/documents/uris';
import { isError } from '#shared/problems/problem';
import { Refusal } from '#shared/problems/refusal';
import { isMap } from '#shared/values/value';
import { mapLinks, uriOf, type Versioned } from './catalogue';
import type { Latest } from './folder-view';
import type { Stores } from './stores';

const ZIP_NAME = 'The ZIP';

export interface Match {
  readonly latest: Latest;
  readonly by: 'originId' | 'resourceId';
}

/** The document that a merge would update: the newest copy made from this id, else the one that has it. */
export function matchFor(
  { view, project }: Stores,
  { kind, id }: Pick<Archived, 'kind' | 'id'>,
): Match | undefined {
  const [copy] = view
    .all(kind)
    .filter(({ file }) => project.lock.identity(file).origin === id)
    .sort((a, b) => view.times(b).createdOn - view.times(a).createdOn);
  const own = view.latest(id);
  return copy
    ? { latest: copy, by: 'originId' }
    : own?.kind === kind
      ? { latest: own, by: 'resourceId' }
      : undefined;
}

export async function documentsOf(zip: Uint8Array): Promise<readonly Archived[]> {
  return (await readArchive(zip, ZIP_NAME)).documents.filter(({ kind }) => KINDS[kind].eddi);
}

/** Makes everything anew, and gives the first agent. */
export async function createFromZip({ project }: Stores, zip: Uint8Array): Promise<Versioned> {
  const { agents, notes } = await importArchive(zip, project, { freshIds: true, name: ZIP_NAME });
  // The stores refuse these settings, although a bot would run with them.
  const files = agents.flatMap((agent) => [...project.uses(agent)]);
  const errors = [...notes, ...approvals(project, files)].filter(isError);
  if (errors.length === 0) return project.lock.identity(agents[0] ?? '');
  throw new Refusal('invalid', 'EDDI refuses this bot. Its files are in the folder, to be mended.', errors);
}

/** Gives every match a new version and creates the rest. A resource that is not selected stays as it is. */
export async function mergeZip(
  stores: Stores,
  zip: Uint8Array,
  selected?: ReadonlySet<string>,
): Promise<Versioned> {
  const documents = await documentsOf(zip);
  const matches = new Map(documents.map((document) => [document, matchFor(stores, document)?.latest]));
  if (![...matches.values()].some(Boolean) && !selected) return createFromZip(stores, zip);

  const isSelected = ({ id }: Archived): boolean => selected?.has(id) ?? true;
  const isParent = ({ kind }: Archived): boolean => kind === 'agent' || kind === 'workflow';
  const unusable = documents.find((each) =>
    isSelected(each) || isParent(each) ? each.body?.content === undefined : !matches.get(each),
  );
  if (unusable) {
    throw new Refusal(
      'invalid',
      `The ${KINDS[unusable.kind].noun} ${unusable.id} is missing, unreadable or not selected. Nothing was merged.`,
    );
  }

  const merged = new Map<Archived, Latest>();
  async function merge(document: Archived): Promise<Latest> {
    const { kind, id, descriptor, links, body } = document;
    const match = matchFor(stores, document)?.latest;
    const isGenerated = match && stores.project.generatorOf(match.file);
    const isTaken = !isGenerated && (isSelected(document) || isParent(document));
    const settled = merged.get(document) ?? (isTaken ? undefined : match);
    if (settled) return settled;

    const uris = new Map<string, string>();
    for (const [uri, linked] of links) uris.set(uri, uriOf(linked.kind, await merge(linked)));
    const linked = mapLinks(kind, body?.content ?? null, (uri) => uris.get(uri));
    const content =
      kind === 'agent' && isMap(linked) ? new Map([...linked].filter(([key]) => key !== 'name')) : linked;
    // As on the server, an agent or workflow that is not selected is duplicated.
    const latest =
      match && isSelected(document)
        ? await stores.update(match, content)
        : await stores.create(kind, content, descriptor, id);
    await stores.describe(latest, descriptor);
    merged.set(document, latest);
    return latest;
  }

  const agents: Latest[] = [];
  for (const document of documents) if (document.kind === 'agent') agents.push(await merge(document));
  return agents[0] as Latest;
}

/** A version of an agent with all that it names. */
export function treeOf(stores: Stores, kind: Kind, wanted: Versioned): Outgoing {
  const { content, name, description, id, version } = stores.get(kind, wanted);
  const links = new Map<string, Outgoing>();
  for (const [uri] of linksIn(kind, content)) {
    const address = readUri(uri);
    if (address && address.kind !== kind && address.kind !== 'agent') {
      links.set(uri, treeOf(stores, address.kind, { id: address.id, version: address.version ?? 1 }));
    }
  }
  return { kind, id, version, content, links, descriptor: { name, description } };
}

export function exportZip(stores: Stores, agent: Versioned): Uint8Array {
  return packAgent(treeOf(stores, 'agent', agent));
}
