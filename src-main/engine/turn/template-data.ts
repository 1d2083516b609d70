import { contextValues, turnsOf, type TurnFields, type TurnMemory } from '#shared/conversation/memory';
import { LazyMap } from '#shared/values/lazy-map';
import { LabelledMap } from '#shared/values/print';
import { isMap, type Value, type ValueMap } from '#shared/values/value';
import { DEFAULT_TENANT } from '../world';
import type { Turn } from './turn';

/**
 * The roots that templates and paths start from, as memory stands now. The map is the caller's own,
 * to add bare names to. It does not follow later writes: ask again after one.
 */
export function templateData(turn: Turn): LazyMap {
  const { conversationId, userId, agentId, agentVersion } = turn.participants;
  const { current, properties, history, world } = turn;
  const data = new LazyMap();

  const shared = { vars: world.variables(DEFAULT_TENANT), snippets: world.snippets() };
  for (const [root, values] of Object.entries(shared)) if (values.size > 0) data.set(root, values);
  if (current.context.size > 0) {
    const context = contextValues(current.context);
    data.set('context', context);
    for (const [key, value] of context) data.set(key, value);
  }
  if (properties.size > 0) {
    data.defer('properties', () => new Map([...properties].map(([name, { value }]) => [name, value])));
  }

  const fields = { ...current.fields };
  const memory = new LazyMap()
    .defer('current', () => currentTurn(fields))
    .defer('last', () => fieldMap(history?.turn.fields ?? {}))
    .defer('past', () => [...turnsOf(history).map(pastTurn), currentTurn(fields)].slice(1));
  data.set('memory', memory);

  const conversationInfo = new Map<string, Value>(history ? [['conversationId', conversationId]] : []);
  conversationInfo.set('agentId', agentId).set('agentVersion', String(agentVersion));
  mergeInto(data, 'userInfo', new Map([['userId', userId]]));
  mergeInto(data, 'conversationInfo', conversationInfo);
  return data;
}

/** A context object of that name is kept and filled in; any other context value hides the root. */
function mergeInto(data: LazyMap, root: string, known: ValueMap): void {
  const sent = data.get(root) ?? null;
  if (sent === null) data.set(root, known);
  else if (isMap(sent)) data.set(root, new Map([...sent, ...known]));
}

function fieldMap(fields: TurnFields): Map<string, Value> {
  return new Map(Object.entries(fields) as [string, Value][]);
}

function pastTurn({ fields }: TurnMemory): ValueMap {
  return fieldMap(fields);
}

function currentTurn(fields: TurnFields): ValueMap {
  const map = fieldMap(fields);
  return fields.output ? map.set('output', fields.output.map(labelText)) : map;
}

function labelText(item: Value): Value {
  const text = isMap(item) && item.get('type') === 'text' ? item.get('text') : undefined;
  return isMap(item) && typeof text === 'string' ? new LabelledMap(item, text) : item;
}
