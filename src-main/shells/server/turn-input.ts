import { CONTEXT_TYPES, type Context, type ContextEntry } from '#shared/conversation/memory';
import type { Stimulus } from '#shared/conversation/stimulus';
import { Refusal } from '#shared/problems/refusal';
import { printValue } from '#shared/values/print';
import { isList, isMap, type Value } from '#shared/values/value';

/** Reads `{"input": …, "context": …}`. */
export function readMessage(body: Value): Stimulus & { kind: 'say' } {
  const input = isMap(body) ? body.get('input') : null;
  if (!isMap(body) || input === null || isMap(input) || isList(input)) {
    throw new Refusal('invalid', 'Send a message as {"input": "text"}, or as text/plain.');
  }
  return { kind: 'say', input: printValue(input ?? ''), context: readContext(body.get('context') ?? null) };
}

export function readContext(sent: Value): Context {
  const context = new Map<string, ContextEntry>();
  if (sent === null) return context;
  if (!isMap(sent))
    throw new Refusal('invalid', 'The context must be an object of {"type", "value"} entries.');
  for (const [key, entry] of sent) if (entry !== null) context.set(key, readEntry(key, entry));
  return context;
}

function readEntry(key: string, entry: Value): ContextEntry {
  const sentType = isMap(entry) ? (entry.get('type') ?? null) : undefined;
  const type = CONTEXT_TYPES.find((known) => known === sentType);
  if (!isMap(entry) || (sentType !== null && !type)) {
    const types = CONTEXT_TYPES.join(', ');
    throw new Refusal(
      'invalid',
      `Send the context entry "${key}" as {"type", "value"}, with one of the types ${types}.`,
    );
  }
  return { type, value: entry.get('value') ?? null };
}
