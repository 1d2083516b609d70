// Changes that reach from an agent down to the documents that it is made of.
import { linksIn } from '#main/archive/links';
import type { Kind } from '#shared/documents/kinds';
import { readUri } from '#shared/documents/uris';
import { Refusal } from '#shared/problems/refusal';
import { areEqual } from '#shared/values/value';
import { mapUris, uriOf, type Versioned } from './catalogue';
import type { Latest, Stored } from './folder-view';
import type { Stores } from './stores';

export interface Part extends Versioned {
  readonly kind: Kind;
  readonly uri: string;
}

/** The documents that one names. */
export function partsOf({ kind, content }: Stored): Part[] {
  return [...linksIn(kind, content)].flatMap(([uri]) => partAt(uri) ?? []);
}

/** Gives the files that went. What another agent or workflow uses stays, and so do dialogues. */
export async function deleteWithParts(
  stores: Stores,
  agent: Latest,
  isPermanent: boolean,
): Promise<string[]> {
  const { view, project } = stores;
  const isUsed = (id: string): boolean =>
    [...view.all('agent'), ...view.all('workflow')].some((user) =>
      partsOf(view.read(user)).some((part) => part.id === id),
    );
  const parts = partsOf(view.read(agent));
  // Refuses now, rather than halfway, if a file cannot be read.
  isUsed('');
  await stores.delete(agent, isPermanent);
  const files = [agent.file];
  for (const { id } of parts) {
    const part = view.latest(id);
    if (part && !isUsed(id) && !project.generatorOf(part.file))
      files.push(...(await deleteWithParts(stores, part, isPermanent)));
  }
  return files;
}

/** Swaps URIs in an agent and its workflows, with one new version of each that changes. */
export async function repoint(
  stores: Stores,
  agent: Latest,
  mappings: readonly { readonly oldUri: string; readonly newUri: string }[],
): Promise<{ agent: Latest; updatedWorkflows: number }> {
  const swaps = new Map(mappings.map(({ oldUri, newUri }) => [requirePart(oldUri).uri, requirePart(newUri)]));
  for (const target of swaps.values()) stores.get(target.kind, target);
  const swap = ({ kind, content }: Stored): Stored['content'] =>
    mapUris(kind, content, (...linked) => swaps.get(uriOf(...linked))?.uri);

  const before = stores.view.read(agent);
  const workflows = partsOf(before).map((part) => stores.get('workflow', swaps.get(part.uri) ?? part));
  const used = new Set([before, ...workflows].flatMap(partsOf).map(({ uri }) => uri));
  const unused = [...swaps.keys()].find((uri) => !used.has(uri));
  if (unused)
    throw new Refusal(
      'invalid',
      `This agent does not use ${unused}. Look its resources up, and map one of those.`,
    );

  const changing = workflows
    .map((workflow) => ({ workflow, content: swap(workflow) }))
    .filter(({ workflow, content }) => !areEqual(workflow.content, content))
    .map(({ workflow, content }) => ({ latest: stores.latest('workflow', workflow), content }));
  const updated = new Map<string, string>();
  for (const { latest, content } of changing)
    if (!updated.has(latest.id))
      updated.set(latest.id, uriOf('workflow', await stores.update(latest, content)));
  const content = mapUris('agent', swap(before), (_, { id }) => updated.get(id));
  return { agent: await stores.update(agent, content), updatedWorkflows: updated.size };
}

function partAt(uri: string): Part | undefined {
  const address = readUri(uri);
  if (!address) return undefined;
  const part = { ...address, version: address.version ?? 1 };
  return { ...part, uri: uriOf(part.kind, part) };
}

function requirePart(uri: string): Part {
  const part = partAt(uri);
  if (part) return part;
  throw new Refusal('invalid', `"${uri}" is no URI of a document. It begins with eddi://ai.labs.`);
}
