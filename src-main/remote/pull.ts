import type { Archived } from '#main/archive/archived';
import { findServerValues } from '#main/archive/export-notes';
import { linksIn, mayLink } from '#main/archive/links';
import type { Arrival } from '#main/archive/merge/plan';
import type { Project } from '#main/project/project';
import type { Versioned } from '#main/stores/catalogue';
import type { RemoteAgent } from '#shared/contract/exchange';
import { KINDS, type Kind } from '#shared/documents/kinds';
import { readUri } from '#shared/documents/uris';
import { Refusal } from '#shared/problems/refusal';
import { toMap } from '#shared/values/value';
import type { Client } from './client';
import {
  agentsOf,
  archived,
  readSchedules,
  readSnippets,
  readTriggers,
  readVariables,
  scheduleSettings,
  textAt,
  variablesIn,
} from './companions';
import { fetchGroups } from './groups';
import { serverIdsOf } from './preview';
import { listStore, readStored, readStoredDescriptor } from './stores';

/** The agents so named, by name or id; all of them without a name. */
export async function chooseAgents(client: Client, wanted?: string): Promise<RemoteAgent[]> {
  const all = await listStore(client, 'agent');
  const chosen = all.filter(
    ({ id, name }) => wanted === undefined || wanted === id || wanted.toLowerCase() === name.toLowerCase(),
  );
  if (chosen.length > 0) return chosen;
  if (all.length === 0) throw new Refusal('missing', `${client.url} has no agents.`);
  throw new Refusal(
    'missing',
    `${client.url} has no agent "${wanted}". Choose one of: ${all.map(({ id, name }) => name || id).join(', ')}.`,
  );
}

/** Reads agents with the snippets and variables that they use, and their triggers, schedules and groups. */
export async function fetchAgents(
  client: Client,
  agents: readonly RemoteAgent[],
  project: Project | undefined,
  onProgress?: (step: string) => void,
): Promise<Arrival> {
  const documents = new Map<string, Archived>();

  async function fetch(kind: Kind, { id, version }: Versioned): Promise<Archived> {
    const known = documents.get(`${id}/${version}`);
    if (known) return known;
    onProgress?.(`Reading the ${KINDS[kind].noun} ${id}`);
    const [content, descriptor] = await Promise.all([
      readStored(client, kind, { id, version }),
      readStoredDescriptor(client, { id, version }),
    ]);
    const document = archived(kind, id, content, { version, descriptor });
    documents.set(`${id}/${version}`, document);
    for (const [uri] of linksIn(kind, content ?? null)) {
      const address = readUri(uri);
      if (address && mayLink(kind, address.kind))
        document.links.set(uri, await fetch(address.kind, { id: address.id, version: address.version ?? 1 }));
    }
    return document;
  }

  const roots = new Map<string, Archived>();
  for (const agent of agents) roots.set(agent.id, await fetch('agent', agent));
  const bots = [...documents.values()];
  const companions = [
    ...(await fetchValues(client, bots, project)),
    ...(await fetchStarters(client, roots)),
    ...(await fetchGroups(client, roots, project && (await serverIdsOf(client, project)))),
  ];
  return {
    documents: [...bots, ...companions],
    skipped: [],
    name: new URL(client.url).hostname,
    source: client.url,
  };
}

async function fetchValues(
  client: Client,
  bots: readonly Archived[],
  project: Project | undefined,
): Promise<Archived[]> {
  const uses = findServerValues(bots.map(({ id, body }) => ({ file: id, content: body?.content ?? null })));
  const names = new Set(uses.flatMap(({ sort, name }) => (sort === 'snippet' ? [name] : [])));
  const snippets =
    names.size > 0 ? [...(await readSnippets(client))].filter(([name]) => names.has(name)) : [];
  const found = snippets.map(([, { id, content }]) => archived('snippet', id, content));

  for (const [tenant, keys] of variablesIn(uses)) {
    const used = [...(await readVariables(client, tenant))].filter(([key]) => keys.includes(key));
    // The file may hold variables of other bots too.
    const own = toMap(
      project?.document('variables', `${KINDS.variables.folder}/${tenant}.json`)?.content ?? {},
    );
    if (used.length > 0) found.push(archived('variables', tenant, new Map([...own, ...used])));
  }
  return found;
}

/** Triggers and schedules. Their links are the ids of agents. */
async function fetchStarters(client: Client, agents: Map<string, Archived>): Promise<Archived[]> {
  const triggers = (await readTriggers(client)).filter((trigger) =>
    agentsOf(trigger).some((id) => agents.has(id)),
  );
  const found = triggers.map((trigger) =>
    archived('trigger', textAt(trigger, 'intent'), trigger, { links: agents }),
  );
  for (const id of agents.keys()) {
    for (const stored of await readSchedules(client, id)) {
      const descriptor = { name: textAt(stored, 'name') || undefined };
      found.push(
        archived('schedule', textAt(stored, 'id'), scheduleSettings(stored), { links: agents, descriptor }),
      );
    }
  }
  return found;
}
