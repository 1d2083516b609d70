import { memoryOf, type Conversation } from '#main/conversations/conversation';
import { Turn } from '#main/engine/turn/turn';
import type { World } from '#main/engine/world';
import type { Gaps } from '#shared/contract/forms';
import { EMPTY_MEMORY } from '#shared/conversation/memory';
import type { TemplateEvent, TraceEvent } from '#shared/trace/trace';

/** A moment of a conversation. */
export interface Scene {
  readonly conversation: Conversation;
  readonly moment: number;
}

const NOBODY = { conversationId: 'preview', userId: 'preview', agentId: 'preview', agentVersion: 1 };

/** The scene's turn, opened again. What is written to it is lost with it, since memory is immutable. */
export function scratchTurn(scene: Scene | undefined, world: World): Turn {
  const memory = scene ? memoryOf(scene.conversation, scene.moment + 1) : EMPTY_MEMORY;
  const participants = scene?.conversation.participants ?? NOBODY;
  return new Turn(
    { ...memory, history: memory.history?.earlier },
    { participants, world },
    memory.history?.turn,
  );
}

export function eventsOf(turn: Turn): TraceEvent[] {
  return turn.tracer.trace.steps.flatMap(({ events }) => events);
}

/** The paths that were to be printed and found nothing. One that is only tested, or has a fallback, is no gap. */
function missingIn({ template, lookups }: TemplateEvent): string[] {
  return lookups
    .filter(({ start, end, value }) => value == null && template[start - 1] === '{' && template[end] === '}')
    .map(({ start, end }) => template.slice(start, end));
}

export function gapsIn(events: readonly TraceEvent[]): Gaps {
  const missing = events.flatMap((event) => (event.kind === 'template' ? missingIn(event) : []));
  const warnings = events.flatMap((event) =>
    event.kind === 'note' && event.level === 'warning' ? event.message : [],
  );
  return { missing: [...new Set(missing)], warnings: [...new Set(warnings)] };
}
