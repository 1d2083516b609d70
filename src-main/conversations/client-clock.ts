// Botbench's own chats are clients too. The time goes out as context, so it is stored and replayed with its message.
import type { Bot } from '#main/engine/compile/bot';
import { slotsOf } from '#main/outline/slots';
import type { Context } from '#shared/conversation/memory';
import type { Stimulus } from '#shared/conversation/stimulus';
import { CLOCK_CONTEXT, clockEntry } from '#shared/dialogues/clock';
import type { Document } from '#shared/documents/kinds';

const READS_CLOCK = new RegExp(String.raw`\bcontext\.${CLOCK_CONTEXT}\.(millis|date)\b`);

const readers = new WeakMap<Document, boolean>();

/** A time that the author has given stays. */
export function contextWithClock(bot: Bot | undefined, context: Context): Context {
  if (context.has(CLOCK_CONTEXT) || ![...(bot?.documents.values() ?? [])].some(readsClock)) return context;
  return new Map([...context, [CLOCK_CONTEXT, clockEntry(new Date())]]);
}

export function withClock(bot: Bot | undefined, stimulus: Stimulus): Stimulus {
  if (stimulus.kind !== 'start' && stimulus.kind !== 'say') return stimulus;
  return { ...stimulus, context: contextWithClock(bot, stimulus.context) };
}

/** Told from what runs, so that it holds for dialogues that were ejected, or exported and imported again. */
function readsClock(document: Document): boolean {
  const reads =
    readers.get(document) ??
    (document.kind === 'properties' && slotsOf(document).some(({ text }) => READS_CLOCK.test(text)));
  readers.set(document, reads);
  return reads;
}
