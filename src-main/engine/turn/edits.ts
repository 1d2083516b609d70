// What an author can do to memory. The server has none of this.
import { contextValues, type Memory, type Property } from '#shared/conversation/memory';
import type { MemoryEdit } from '#shared/conversation/stops';
import type { Source } from '#shared/problems/source';
import type { Bot } from '../compile/bot';
import type { World } from '../world';
import { longTermVisibility, recallProperties } from './scopes';
import type { Turn } from './turn';

/** Changes a running turn as a step would. */
export function applyEdit(turn: Turn, edit: MemoryEdit, source: Source): void {
  const what = 'name' in edit ? `${edit.kind} "${edit.name}"` : edit.kind;
  turn.note({ kind: 'note', level: 'info', source, message: `Edited in the debugger: the ${what}.` });
  switch (edit.kind) {
    case 'property':
      return edit.property
        ? turn.setProperty(edit.name, edit.property, source)
        : turn.removeProperty(edit.name);
    case 'context':
      for (const name of edit.removed) turn.removeContext(name);
      for (const [name, entry] of edit.entries) turn.setContext(name, entry);
      return turn.setField('context', contextValues(turn.context));
    case 'input':
      turn.setRecord('input:initial', edit.text);
      return turn.setField('input', edit.text);
    case 'expressions':
      turn.setRecord('expressions:parsed', edit.text);
      return turn.setField('expressions', edit.text);
    case 'actions':
      return turn.setActions(edit.actions);
  }
}

/** Sets or removes a property between turns. A long-term one is stored at once. */
export function withProperty(
  bot: Bot,
  memory: Memory,
  name: string,
  property: Property | undefined,
  world: World,
): Memory {
  const properties = new Map(memory.properties);
  if (property) properties.set(name, property);
  else properties.delete(name);
  if (property?.scope === 'longTerm')
    world.remember({ key: name, value: property.value, visibility: longTermVisibility(bot) });
  return { ...memory, properties, unsaved: memory.unsaved.filter((other) => other !== name) };
}

/** Exchanges the long-term properties for those of the world's user. */
export function withOtherUser(bot: Bot, memory: Memory, world: World): Memory {
  const kept = [...memory.properties].filter(([, { scope }]) => scope !== 'longTerm');
  const recalled = recallProperties(world, bot, memory.history?.turn.context ?? new Map());
  return { ...memory, properties: new Map([...kept, ...recalled]), unsaved: [] };
}
