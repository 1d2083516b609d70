// The conversations that a server keeps, read through its conversation store.
import { z } from 'zod';
import type { Project } from '#main/project/project';
import { route, type Client } from '#main/remote/client';
import { textAt } from '#main/remote/companions';
import { listStore } from '#main/remote/stores';
import { MOST_CONVERSATIONS } from '#shared/contract/analytics';
import { isList, type Value, type ValueList } from '#shared/values/value';
import { valueAt } from '#shared/values/walk';
import { logTurns, type Log, type LoggedConversation, type RawTurn } from './log';

const STORE = '/conversationstore/conversations';
const WHOLE = '?returnDetailed=true&returnCurrentStepOnly=false';
/** The most that the server gives. */
const PAGE_SIZE = 100;
const AT_ONCE = 4;

const page = z.array(
  z.object({
    resource: z.string(),
    agentName: z.string().nullish(),
    lastModifiedOn: z.union([z.number(), z.string()]).nullish(),
  }),
);
type Descriptor = z.infer<typeof page>[number];

export async function pullLog(client: Client, project: Project, most = MOST_CONVERSATIONS): Promise<Log> {
  const listed = await listConversations(client, most + 1);
  const files = await agentFiles(client, project);
  const wanted = [...listed].slice(0, most);
  const conversations: LoggedConversation[] = [];
  for (let from = 0; from < wanted.length; from += AT_ONCE) {
    const batch = wanted.slice(from, from + AT_ONCE).map(async ([id, descriptor]) => {
      // The server lists conversations whose memory is gone, and fails on those.
      const request = { doing: 'read a conversation', accept: [404, 500] };
      const snapshot = await client.value('GET', STORE + route`/simple/${id}` + WHOLE, request);
      return snapshot ? [logSnapshot(id, descriptor, snapshot, files)] : [];
    });
    conversations.push(...(await Promise.all(batch)).flat());
  }
  return { conversations, isCut: listed.size > most, unreadable: wanted.length - conversations.length };
}

/** By the id on the server. It gives a deployed agent an id of its own, and keeps the project's as the origin. */
async function agentFiles(client: Client, { lock }: Project): Promise<Map<string, string>> {
  const agents = await listStore(client, 'agent');
  return new Map(agents.map(({ id, originId = id }) => [id, lock.fileOf(id) ?? lock.fileOf(originId) ?? id]));
}

/** By id. Pages overlap where the server fills one up from the next, so a page with nothing new is not the last. */
async function listConversations(client: Client, most: number): Promise<Map<string, Descriptor>> {
  const listed = new Map<string, Descriptor>();
  for (let index = 0; listed.size < most && index * PAGE_SIZE < 2 * most; index++) {
    const path = STORE + route`?index=${index}&limit=${PAGE_SIZE}`;
    const descriptors = await client.read(page, 'GET', path, { doing: 'list the conversations' });
    for (const each of descriptors) listed.set(each.resource.replace(/^.*\/|\?.*$/g, ''), each);
    if (descriptors.length < PAGE_SIZE) break;
  }
  return listed;
}

function logSnapshot(
  id: string,
  descriptor: Descriptor,
  snapshot: Value,
  files: ReadonlyMap<string, string>,
): LoggedConversation {
  const state = textAt(snapshot, 'conversationState');
  const outputs = listAt(snapshot, 'conversationOutputs');
  const steps = listAt(snapshot, 'conversationSteps');
  // A step in which nothing was stored has no time of its own.
  let time = timeOf(String(descriptor.lastModifiedOn)) ?? 0;
  const raw = steps.map((step, at): RawTurn => {
    time = timeOf(textAt(step, 'timestamp')) ?? time;
    const records = listAt(step, 'conversationStep').map(
      (record) => [textAt(record, 'key'), valueAt(record, ['value']) ?? null] as const,
    );
    return {
      time,
      records: new Map(records),
      output: listAt(outputs[at], 'output'),
      context: valueAt(outputs[at], ['context']),
      // The server keeps no mark on a turn that failed, only the state after the last one.
      hasFailed: state === 'ERROR' && at === steps.length - 1,
    };
  });
  const [opening, ...turns] = logTurns(raw);
  const agentId = textAt(snapshot, 'agentId');
  const agentName = descriptor.agentName ?? undefined;
  return {
    id,
    agent: files.get(agentId) ?? agentId,
    agentName,
    opening,
    turns,
    isEnded: state === 'ENDED',
  };
}

function listAt(value: Value | undefined, key: string): ValueList {
  const list = valueAt(value, [key]);
  return isList(list) ? list : [];
}

/** Milliseconds or an ISO date, as the server is set up. */
function timeOf(written: string): number | undefined {
  return new Date(/^\d+$/.test(written) ? Number(written) : written).getTime() || undefined;
}
