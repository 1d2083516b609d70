import { turnsOf, type TurnMemory } from '#shared/conversation/memory';
import { LabelledMap, printValue } from '#shared/values/print';
import { isList, isMap, type Value, type ValueMap } from '#shared/values/value';
import type { JavaObject } from '../datum';
import { members, methodsOf, type Call } from './method';

export const CONVERSATION_LOG: JavaObject<'log'> = { kind: 'log', content: null };

const { method } = methodsOf<null>();

export const LOG_MEMBERS = members<null>({
  generate: [
    method([], (_, __, call) => generate(-1, true, call)),
    method(['int'], (_, [turns], call) => generate(turns, true, call)),
    method(['int', 'any'], (_, [turns, withFirst], call) =>
      typeof withFirst === 'boolean' ? generate(turns, withFirst, call) : undefined,
    ),
  ],
});

interface Message {
  readonly role: 'user' | 'assistant';
  readonly content: readonly ValueMap[];
}

/** A count below 0 keeps every turn. */
function generate(count: number, withFirst: boolean, { rendering }: Call): ValueMap {
  const all = [...turnsOf(rendering.turn.history), rendering.turn.current];
  const turns = count < 0 ? all : all.slice(Math.max(all.length - count, 0));
  rendering.spend(all.length + 50 * turns.length);
  const messages = turns.flatMap(messagesOf).slice(withFirst ? 0 : 1);
  const printed = messages.map(({ role, content }) => `${role}: ${printValue(content)}`).join('\n');
  return new LabelledMap(
    [['messages', messages.map((message) => bean('ConversationPart', { ...message }))]],
    printed,
  );
}

export function messagesOf({ fields: { input, output = [], context } }: TurnMemory): Message[] {
  const messages: Message[] = [];
  if (input !== undefined) {
    const files = context?.get('inputFiles');
    const attached = (isList(files) ? files : [])
      .filter(isMap)
      .map((file) => content(file.get('type'), file.get('url')));
    messages.push({ role: 'user', content: [...attached, content('text', input)] });
  }
  if (isMap(output[0])) {
    const texts = output.map((item) => (isMap(item) ? (item.get('text') ?? null) : null));
    const said = texts.filter((text) => text !== null).map(printValue);
    messages.push({ role: 'assistant', content: [content('text', said.join(' '))] });
  }
  return messages;
}

function content(type: Value = null, value: Value = null): ValueMap {
  return bean('Content', { type, value });
}

/** Prints as the server's class does. */
function bean(name: string, fields: Record<string, Value>): ValueMap {
  const entries = Object.entries(fields);
  return new LabelledMap(entries, `${name}(${printValue(new Map(entries)).slice(1, -1)})`);
}
