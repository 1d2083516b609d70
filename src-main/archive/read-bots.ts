import { KINDS, type Kind } from '#shared/documents/kinds';
import { QUOTED_URI, readUri, type Address } from '#shared/documents/uris';
import { Refusal } from '#shared/problems/refusal';
import type { Archived, Body } from './archived';
import { readDescriptor } from './descriptors';
import { hasLinks, linksIn, mayLink } from './links';
import { readBody } from './read-body';
import type { SkippedEntry, Unpacked } from './unpack';

export interface ArchivedBots {
  /** Each document comes after the first one that names it. An upgrade may add some. */
  readonly documents: Archived[];
  readonly skipped: readonly SkippedEntry[];
}

/** `FOLDER/ID.SUFFIX.json`, taken apart. */
interface EntryName {
  readonly entry: string;
  /** Empty, or with a final slash. */
  readonly folder: string;
  readonly id: string;
  readonly suffix: string;
}

/** Finds the agents of a ZIP and follows their URIs. Refuses a ZIP that has no agent. */
export function readBots({ files, skipped }: Unpacked, archive: string): ArchivedBots {
  const names = [...files.keys()].sort().map(readEntryName);
  const workflowEntries = groupWorkflows(names);
  const documents: Archived[] = [];
  const unread = new Set(files.keys());
  const bodies = new Map<string, Body>();
  const known = new Map<string, Archived>();

  function take(entry: string): Body | undefined {
    const bytes = files.get(entry);
    if (bytes && unread.delete(entry)) bodies.set(entry, readBody(bytes));
    return bodies.get(entry);
  }

  function read({ kind, id, version = 1 }: Address, folder: string, entry: string): Archived {
    const body = take(entry);
    const descriptor = readDescriptor(body && take(`${folder}${id}.descriptor.json`)?.content);
    // A shared resource lies in the folder of each of its workflows, and the copies need not agree.
    const key = JSON.stringify([kind, id, hasLinks(kind) ? entry : body?.text]);
    const earlier = known.get(key);
    if (earlier) return earlier;

    const isLegacy = readEntryName(entry).suffix === 'bot';
    const document: Archived = { kind, id, version, descriptor, isLegacy, body, links: new Map() };
    known.set(key, document);
    documents.push(document);
    for (const uri of body ? urisIn(kind, body) : []) {
      const address = readUri(uri);
      if (!address || !mayLink(kind, address.kind)) continue;
      const beside = `${folder}${address.id}.${KINDS[address.kind].eddi?.suffix}.json`;
      document.links.set(
        uri,
        kind === 'agent' ? readWorkflow(address, folder) : read(address, folder, beside),
      );
    }
    return document;
  }

  function readWorkflow(address: Address, root: string): Archived {
    const folder = `${root}${address.id}/${address.version}/`;
    const versions = workflowEntries.get(`${root}${address.id}/`) ?? [];
    const inFolder = versions.filter((name) => name.folder === folder);
    const found = inFolder.find(({ id }) => id === address.id) ?? inFolder[0];
    const workflow = read(address, folder, found?.entry ?? folder);
    // The author will want to point the agent at the version that is there.
    if (!found) for (const other of versions) read({ ...address, version: 1 }, other.folder, other.entry);
    return workflow;
  }

  for (const { id, folder, entry } of findAgents(names, archive)) {
    read({ kind: 'agent', id, version: 1 }, folder, entry);
  }
  for (const { id, folder, entry } of names.filter(({ suffix }) => suffix === 'snippet')) {
    read({ kind: 'snippet', id, version: 1 }, folder, entry);
  }
  const leftOver = [...unread].map((entry) => ({
    entry,
    reason: entry.endsWith('.schedule.json')
      ? 'a schedule is not imported from a ZIP, here or on the server'
      : 'no agent in the ZIP uses it',
  }));
  return { documents, skipped: [...skipped, ...leftOver] };
}

function readEntryName(entry: string): EntryName {
  const folder = entry.slice(0, entry.lastIndexOf('/') + 1);
  const parts = entry.slice(folder.length).split('.');
  return {
    entry,
    folder,
    id: parts.slice(0, -2).join('.'),
    suffix: parts.length > 2 ? (parts.at(-2) ?? '') : '',
  };
}

/** Workflow entries by the folder that holds their version folders. */
function groupWorkflows(names: readonly EntryName[]): Map<string, EntryName[]> {
  const groups = new Map<string, EntryName[]>();
  for (const name of names) {
    if (name.suffix !== 'workflow' && name.suffix !== 'package') continue;
    const parent = name.folder.slice(0, name.folder.lastIndexOf('/', name.folder.length - 2) + 1);
    const group = groups.get(parent) ?? [];
    groups.set(parent, group);
    group.push(name);
  }
  return groups;
}

/** Those nearest the root, so that a ZIP of the folder works like a ZIP of its contents. */
function findAgents(names: readonly EntryName[], archive: string): EntryName[] {
  const depthOf = ({ folder }: EntryName): number => folder.split('/').length;
  const wanted = names.some(({ suffix }) => suffix === 'agent') ? 'agent' : 'bot';
  const agents = names.filter(({ suffix }) => suffix === wanted);
  const depth = Math.min(...agents.map(depthOf));
  if (agents.length > 0) return agents.filter((agent) => depthOf(agent) === depth);
  throw new Refusal(
    'invalid',
    `${archive} holds no agent: no file in it ends in .agent.json or .bot.json. Import a ZIP that EDDI or Botbench exported. If this one holds another ZIP or a project’s folder, unpack it first.`,
  );
}

function urisIn(kind: Kind, { text, content }: Body): string[] {
  if (content !== undefined) return linksIn(kind, content).map(([uri]) => uri);
  return hasLinks(kind) ? (text.match(QUOTED_URI) ?? []) : [];
}
