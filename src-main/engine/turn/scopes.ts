// How long properties live: the user's memory is read when a conversation starts and written after each turn.
import type { Context, Property, Visibility } from '#shared/conversation/memory';
import { visibility } from '#shared/documents/agent';
import type { Content } from '#shared/documents/kinds';
import { printValue } from '#shared/values/print';
import { isInt32, isMap, isNumber } from '#shared/values/value';
import type { Bot } from '../compile/bot';
import type { Remembered, World } from '../world';
import type { Turn } from './turn';

const DEFAULT_RECALL_LIMIT = 1000;

export function recallUser(turn: Turn, bot: Bot, context: Context): void {
  for (const [name, property] of recallProperties(turn.world, bot, context))
    turn.setProperty(name, property, turn.tracer.source);
}

export function recallProperties(world: World, bot: Bot, context: Context): [string, Property][] {
  const group = context.get('groupId')?.value ?? null;
  const entries = world.recall({
    groupId: group === null ? undefined : printValue(group),
    limit: memoryConfig(bot)?.maxRecallEntries ?? DEFAULT_RECALL_LIMIT,
  });
  return entries.map((entry) => [entry.key, toProperty(entry)]);
}

/** Ends a turn that neither failed nor paused. */
export function closeScopes(turn: Turn, bot: Bot): void {
  for (const [name, { scope }] of turn.properties) if (scope === 'step') turn.removeProperty(name);

  for (const key of turn.unsaved) {
    turn.world.remember({
      key,
      value: turn.property(key)?.value ?? null,
      visibility: longTermVisibility(bot),
    });
  }
}

/** Who gets to load the long-term properties that this bot stores. */
export function longTermVisibility(bot: Bot): Visibility {
  return visibility.safeParse(memoryConfig(bot)?.defaultVisibility).data ?? 'global';
}

function memoryConfig({ agent }: Bot): Content<'agent'>['userMemoryConfig'] {
  return agent.enableMemoryTools ? agent.userMemoryConfig : undefined;
}

function toProperty({ key, value, visibility }: Remembered): Property {
  if (key === 'userInfo' && isMap(value)) return { value, scope: 'conversation' };
  // The server has no property kind for a stored decimal or a long integer, and makes it text.
  return {
    value: isNumber(value) && !isInt32(value) ? printValue(value) : value,
    scope: 'longTerm',
    visibility,
  };
}
