// A conversation with a deployed bot.
import type { Environment } from '#main/conversations/conversation';
import type { Observation } from '#main/testing/performer';
import type { Context, ConversationState } from '#shared/conversation/memory';
import { offerOf, textOf } from '#shared/conversation/said';
import { printValue } from '#shared/values/print';
import { isList, isMap, type Value, type ValueList } from '#shared/values/value';
import { valueAt } from '#shared/values/walk';
import { route, type Client } from './client';
import { textAt } from './companions';

export interface RemoteTurn extends Pick<
  Observation,
  'says' | 'offers' | 'actions' | 'rules' | 'properties' | 'state'
> {
  readonly agentVersion: number;
}

const DETAILED = '?returnDetailed=true';

/** Gives the conversation's id. */
export async function startRemote(
  client: Client,
  agentId: string,
  environment: Environment,
  userId: string,
  context: Context,
): Promise<string> {
  const doing = 'start a conversation';
  const causes = {
    404: `the agent is not deployed to ${environment}. Deploy it first.`,
    500: 'the opening turn failed, and only the server’s log says why.',
  };
  const path = route`/agents/${agentId}/start?environment=${environment}&userId=${userId}`;
  const id = (await client.send('POST', path, { doing, body: context, causes })).location?.split('/').at(-1);
  if (id) return id;
  throw client.refusal(doing, 'the server did not say which one it started.');
}

export async function readRemote(client: Client, id: string): Promise<RemoteTurn> {
  return turnOf(
    await client.value('GET', route`/agents/${id}` + DETAILED, { doing: 'read the conversation' }),
  );
}

export async function sayRemote(
  client: Client,
  id: string,
  input: string,
  context: Context,
): Promise<RemoteTurn> {
  const causes = { 409: 'the conversation is paused or busy.', 410: 'the conversation has ended.' };
  return turnOf(
    await client.value('POST', route`/agents/${id}` + DETAILED, {
      doing: `say "${input}"`,
      body: { input, context },
      causes,
    }),
  );
}

/** A version with a conversation that has not ended cannot be undeployed. */
export async function endRemote(client: Client, id: string): Promise<void> {
  await client.send('POST', route`/agents/${id}/endConversation`, { doing: 'end the conversation' });
}

function turnOf(snapshot: Value | undefined): RemoteTurn {
  const listAt = (value: Value | undefined, key: string): ValueList => {
    const list = valueAt(value, [key]);
    return isList(list) ? list : [];
  };
  const turn = listAt(snapshot, 'conversationOutputs').at(-1);
  const records = listAt(listAt(snapshot, 'conversationSteps').at(-1), 'conversationStep');
  const properties = valueAt(snapshot, ['conversationProperties']);
  return {
    says: listAt(turn, 'output').map(textOf),
    offers: listAt(turn, 'quickReplies').map(offerOf),
    actions: listAt(turn, 'actions').map(printValue),
    rules: listAt(
      records.findLast((record) => textAt(record, 'key') === 'behavior_rules:success'),
      'value',
    ).map(printValue),
    properties: new Map(
      [...(isMap(properties) ? properties : [])].map(([name, property]) => [name, valueOf(property)]),
    ),
    state: textAt(snapshot, 'conversationState') as ConversationState,
    agentVersion: Number(textAt(snapshot, 'agentVersion')),
  };
}

function valueOf(property: Value): Value {
  return (
    [...(isMap(property) ? property : [])].find(
      ([key, value]) => key.startsWith('value') && value !== null,
    )?.[1] ?? null
  );
}
