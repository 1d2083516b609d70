// What a bot needs on a server and a ZIP cannot carry. Each has routes of its own.
import type { Archived } from '#main/archive/archived';
import type { ValueUse } from '#main/archive/export-notes';
import { routeOf, type Versioned } from '#main/stores/catalogue';
import { readSecretName } from '#main/settings/secrets';
import { schedule } from '#shared/documents/automation';
import type { Kind } from '#shared/documents/kinds';
import { addTo } from '#shared/grouping';
import { printValue } from '#shared/values/print';
import { isList, isMap, type Value, type ValueMap } from '#shared/values/value';
import { valueAt } from '#shared/values/walk';
import { writeJson } from '#shared/values/write-json';
import { route, type Client } from './client';
import { listStore, readStored } from './stores';

export const TRIGGERS = '/AgentTriggerStore/agenttriggers';
export const SCHEDULES = '/schedulestore/schedules';
export const SNIPPETS = routeOf('snippet');

export interface RemoteSnippet extends Versioned {
  readonly content: Value;
}

export function textAt(value: Value | undefined, key: string): string {
  return printValue(valueAt(value, [key]) ?? '');
}

/** By name. A snippet's descriptor has none, so each one is read. */
export async function readSnippets(client: Client): Promise<Map<string, RemoteSnippet>> {
  const snippets = new Map<string, RemoteSnippet>();
  for (const listed of await listStore(client, 'snippet')) {
    const content = await readStored(client, 'snippet', listed);
    if (content !== undefined && !snippets.has(textAt(content, 'name')))
      snippets.set(textAt(content, 'name'), { ...listed, content });
  }
  return snippets;
}

export async function readVariables(client: Client, tenant: string): Promise<Map<string, Value>> {
  const listed = await readList(client, route`/variablestore/variables/${tenant}`, 'read the variables');
  return new Map(listed.map((variable) => [textAt(variable, 'key'), textAt(variable, 'value')]));
}

export function readTriggers(client: Client): Promise<ValueMap[]> {
  return readList(client, TRIGGERS, 'list the triggers');
}

export function readSchedules(client: Client, agentId: string): Promise<ValueMap[]> {
  return readList(client, SCHEDULES + route`?agentId=${agentId}`, 'list the schedules');
}

/** Without the fields in which a server keeps track of its firings. */
export function scheduleSettings(stored: ValueMap): ValueMap {
  return new Map([...stored].filter(([key, value]) => key in schedule.out.shape && value !== null));
}

export function agentsOf(trigger: Value): string[] {
  const deployments = valueAt(trigger, ['agentDeployments']);
  return isList(deployments) ? deployments.map((deployment) => textAt(deployment, 'agentId')) : [];
}

/** The keys that a bot uses, by tenant. */
export function variablesIn(uses: readonly ValueUse[]): Map<string, string[]> {
  const byTenant = new Map<string, string[]>();
  for (const { name } of uses.filter(({ sort }) => sort === 'variable')) {
    const [key = '', tenant = 'default'] = name.split('/').reverse();
    if (/^\w[\w-]*$/.test(tenant)) addTo(byTenant, tenant, key);
  }
  return byTenant;
}

/** A vault that is switched off answers 503, and so lacks them all. */
export async function missingSecrets(client: Client, uses: readonly ValueUse[]): Promise<string[]> {
  const missing: string[] = [];
  for (const { name } of uses.filter(
    ({ sort, name }) => sort === 'secret' && /^([\w.-]+\/)?[\w.-]+$/.test(name),
  )) {
    const { tenant, key } = readSecretName(name);
    const request = { doing: `look for the secret ${name}`, accept: [403, 404, 503] };
    const { status } = await client.send('GET', route`/secretstore/secrets/${tenant}/${key}`, request);
    if (status === 404 || status === 503) missing.push(name);
  }
  return missing;
}

export function archived(
  kind: Kind,
  id: string,
  content: Value | undefined,
  rest: Partial<Archived> = {},
): Archived {
  const body = content === undefined ? undefined : { text: writeJson(content), content, remarks: [] };
  return { kind, id, version: 1, descriptor: {}, links: new Map(), body, ...rest };
}

async function readList(client: Client, path: string, doing: string): Promise<ValueMap[]> {
  const listed = await client.value('GET', path, { doing });
  return isList(listed) ? listed.filter(isMap) : [];
}
