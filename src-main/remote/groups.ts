// Groups go to and from a server with their agents. A ZIP cannot carry them, and the name tells them apart.
import type { Archived } from '#main/archive/archived';
import { relink } from '#main/archive/links';
import type { Project } from '#main/project/project';
import { routeOf, type Versioned } from '#main/stores/catalogue';
import { kindOf, nameOf, type Document } from '#shared/documents/kinds';
import { toValue, type Value } from '#shared/values/value';
import { route, type Client } from './client';
import { archived, textAt } from './companions';
import type { Shipment } from './shipments';
import { listStore, readStored } from './stores';

interface Group {
  readonly id: string;
  readonly content: Value;
}

/** The project's groups in which the agent takes part, directly or through another group. */
export function groupsWith(project: Project, agent: string): Document<'group'>[] {
  const groups = project
    .documents('group')
    .map((document) => ({ id: document.file, content: toValue(document.content), document }));
  return including(groups, [agent]).map(({ document }) => document);
}

/** A group that lacks a member would hold another discussion, so it waits until all of them are on the server. */
export async function groupShipments(
  client: Client,
  project: Project,
  agent: string,
  serverIds: ReadonlyMap<string, string>,
): Promise<Shipment[]> {
  const groups = groupsWith(project, agent);
  const stored = groups.length > 0 ? await readGroups(client) : [];
  const copyOf = (group: Document<'group'> | undefined): (Group & Versioned) | undefined =>
    group && stored.find(({ content }) => textAt(content, 'name') === titleOf(group));
  const onServer = (name: string): string | undefined =>
    serverIds.get(name) ??
    (name === agent || !kindOf(name) ? name : copyOf(project.document('group', name))?.id);

  return groups.flatMap((group): Shipment[] => {
    const { kind, file } = group;
    const named = toValue({ ...group.content, name: titleOf(group) });
    if (namesIn(named).some((name) => onServer(name) === undefined)) return [];
    const body = relink(kind, named, onServer) as object;
    const known = copyOf(group);
    const path = routeOf(kind) + (known ? route`/${known.id}?version=${known.version}` : '');
    const send = (): Promise<unknown> =>
      client.send(known ? 'PUT' : 'POST', path, { doing: `store ${file}`, body });
    return [{ kind, file, theirs: known?.content, ours: body, send }];
  });
}

/** The server's groups with one of these agents. Members that the project has already keep their files. */
export async function fetchGroups(
  client: Client,
  agents: ReadonlyMap<string, Archived>,
  serverIds: ReadonlyMap<string, string> = new Map(),
): Promise<Archived[]> {
  const files = new Map(
    [...serverIds].flatMap(([file, id]) => (agents.has(id) ? [] : [[id, file] as const])),
  );
  const links = new Map(agents);
  return including(await readGroups(client), agents.keys()).map(({ id, content }) => {
    const descriptor = { name: textAt(content, 'name') || undefined };
    const group = archived(
      'group',
      id,
      relink('group', content, (member) => files.get(member)),
      { links, descriptor },
    );
    links.set(id, group);
    return group;
  });
}

function titleOf({ file, content }: Document<'group'>): string {
  return content.name || nameOf(file);
}

async function readGroups(client: Client): Promise<(Group & Versioned)[]> {
  const groups = [];
  for (const listed of await listStore(client, 'group')) {
    const content = await readStored(client, 'group', listed);
    if (content !== undefined) groups.push({ ...listed, content });
  }
  return groups;
}

function including<Each extends Group>(groups: readonly Each[], agents: Iterable<string>): Each[] {
  const members = groups.map(({ id, content }) => ({ id, names: namesIn(content) }));
  // A set's loop also visits what is added on the way.
  const reached = new Set(agents);
  for (const name of reached) for (const { id, names } of members) if (names.includes(name)) reached.add(id);
  return groups.filter(({ id }) => reached.has(id));
}

function namesIn(group: Value): string[] {
  const names: string[] = [];
  relink('group', group, (name) => void names.push(name));
  return names;
}
