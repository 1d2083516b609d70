// The snippets, variables, triggers and schedules that go to a server with an agent.
import type { ValueUse } from '#main/archive/export-notes';
import type { Project } from '#main/project/project';
import { completeSchedule } from '#main/serving/timing';
import { KINDS, nameOf, type Kind } from '#shared/documents/kinds';
import type { Value } from '#shared/values/value';
import { route, type Client } from './client';
import {
  readSchedules,
  readSnippets,
  readTriggers,
  readVariables,
  SCHEDULES,
  scheduleSettings,
  SNIPPETS,
  textAt,
  TRIGGERS,
  variablesIn,
} from './companions';

export interface Shipment {
  readonly kind: Kind;
  readonly file: string;
  /** What the server has, if anything, and what it is to have. */
  readonly theirs: Value | undefined;
  readonly ours: object;
  send(): Promise<unknown>;
}

/** Snippets and variables, which a bot needs from its first turn. All agents of the server share them. */
export async function valueShipments(
  client: Client,
  project: Project,
  uses: readonly ValueUse[],
): Promise<Shipment[]> {
  const used = project
    .documents('snippet')
    .filter(({ content }) => uses.some(({ sort, name }) => sort === 'snippet' && name === content.name));
  const stored = used.length > 0 ? await readSnippets(client) : undefined;
  const shipments = used.map(({ kind, file, content: body }): Shipment => {
    const known = stored?.get(body.name);
    const path = SNIPPETS + (known ? route`/${known.id}?version=${known.version}` : '');
    return {
      kind,
      file,
      theirs: known?.content,
      ours: body,
      send: () => client.send(known ? 'PUT' : 'POST', path, { doing: `store ${file}`, body }),
    };
  });

  for (const [tenant, keys] of variablesIn(uses)) {
    const file = `${KINDS.variables.folder}/${tenant}.json`;
    const ours = Object.entries(project.document('variables', file)?.content ?? {}).filter(([key]) =>
      keys.includes(key),
    );
    if (ours.length === 0) continue;
    const theirs = new Map(
      [...(await readVariables(client, tenant))].filter(([key]) => ours.some(([own]) => own === key)),
    );
    const send = async (): Promise<void> => {
      for (const [key, value] of ours.filter(([key, value]) => theirs.get(key) !== value)) {
        await client.send('PUT', route`/variablestore/variables/${tenant}/${key}`, {
          doing: `set the variable ${key}`,
          body: { key, value },
        });
      }
    };
    shipments.push({
      kind: 'variables',
      file,
      theirs: theirs.size > 0 ? theirs : undefined,
      ours: new Map(ours),
      send,
    });
  }
  return shipments;
}

/**
 * Triggers and schedules, which start conversations and so go last. `serverIds` has the agents that are on the
 * server, by file; a trigger leaves out the others until they are.
 */
export async function starterShipments(
  client: Client,
  project: Project,
  agent: string,
  serverIds: ReadonlyMap<string, string>,
): Promise<Shipment[]> {
  const agentId = serverIds.get(agent);
  const onServer = (name: string): string | undefined =>
    serverIds.get(name) ?? (name === agent || !project.current(name) ? name : undefined);

  const triggers = project
    .documents('trigger')
    .filter(({ content }) => content.agentDeployments.some((each) => each.agentId === agent));
  const storedTriggers = triggers.length > 0 ? await readTriggers(client) : [];
  const schedules = project.documents('schedule').filter(({ content }) => content.agentId === agent);
  const storedSchedules = schedules.length > 0 && agentId ? await readSchedules(client, agentId) : [];

  return [
    ...triggers.map(({ kind, file, content }): Shipment => {
      const agentDeployments = content.agentDeployments
        .map((each) => ({ ...each, agentId: onServer(each.agentId) }))
        .filter((each) => each.agentId);
      const body = { ...content, agentDeployments };
      const theirs = storedTriggers.find((stored) => textAt(stored, 'intent') === content.intent);
      const path = TRIGGERS + (theirs ? route`/${content.intent}` : '');
      return {
        kind,
        file,
        theirs,
        ours: body,
        send: () => client.send(theirs ? 'PUT' : 'POST', path, { doing: `store ${file}`, body }),
      };
    }),
    ...schedules.map(({ kind, file, content }): Shipment => {
      // The name is how the next deployment finds it again.
      const body = {
        ...completeSchedule(content),
        name: content.name || nameOf(file),
        agentId: agentId ?? agent,
      };
      const known = storedSchedules.find((stored) => textAt(stored, 'name') === body.name);
      const path = SCHEDULES + (known ? route`/${textAt(known, 'id')}` : '');
      const send = (): Promise<unknown> =>
        client.send(known ? 'PUT' : 'POST', path, { doing: `store ${file}`, body });
      return { kind, file, theirs: known && scheduleSettings(known), ours: body, send };
    }),
  ];
}

/** What EDDI 6.3.0 on PostgreSQL takes with a schedule and then does not store. */
const FORGETTABLE = ['message', 'oneTimeAt'] as const;

/** Reads the agent's schedules back, since nothing else tells which database a server has. */
export async function forgottenSettings(
  client: Client,
  project: Project,
  agent: string,
  serverIds: ReadonlyMap<string, string>,
): Promise<string[]> {
  const sent = await starterShipments(client, project, agent, serverIds);
  return sent.flatMap(({ file, theirs }) => {
    const ours = project.document('schedule', file)?.content;
    const lost = FORGETTABLE.filter((field) => ours?.[field] && !textAt(theirs, field));
    if (lost.length === 0) return [];
    return `The server did not keep the ${lost.join(' and ')} of ${file}, so the schedule will not work as written. EDDI 6.3.0 does this on PostgreSQL. Use MongoDB, or send the message from a scheduler of your own.`;
  });
}
