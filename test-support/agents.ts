// A chat with a project's agent, on a real bench.
import assert from 'node:assert/strict';
import { memoryOf, type Conversation, type Moment } from '#main/conversations/conversation';
import type { Bench, BenchOptions } from '#main/workbench/bench';
import type { TurnMemory } from '#shared/conversation/memory';
import { textOf } from '#shared/conversation/said';
import type { TraceEvent } from '#shared/trace/trace';
import { eventsOf } from './llm';
import { openBench } from './server';

/** All but `say` tell of the latest turn. */
export interface Chat {
  readonly bench: Bench;
  readonly conversation: Conversation;
  readonly id: string;
  readonly say: (input: string) => Promise<Moment>;
  readonly turn: () => TurnMemory;
  readonly said: () => string;
  readonly events: () => TraceEvent[];
  readonly warnings: () => string[];
  /** The names of the tools in the first prompt. */
  readonly offered: () => string[];
  readonly results: () => string[];
}

export async function chatIn(folder: string, options: Partial<BenchOptions> = {}): Promise<Chat> {
  return chatOn(await openBench(folder, options));
}

export async function chatOn(bench: Bench, agent = 'agents/main.json'): Promise<Chat> {
  const conversation = await bench.start({ agent, userId: 'ann' });
  const id = conversation.participants.conversationId;
  function turn(): TurnMemory {
    const { history } = memoryOf(conversation);
    assert(history, 'The conversation has no turn.');
    return history.turn;
  }
  function events(): TraceEvent[] {
    const run = conversation.moments[conversation.length - 1]?.run;
    assert(run, 'The latest turn has no trace.');
    return run.trace.steps.flatMap((step) => step.events);
  }
  const eventsOfKind = <Kind extends TraceEvent['kind']>(kind: Kind) => eventsOf({ events: events() }, kind);
  return {
    bench,
    conversation,
    id,
    say: (input) => bench.conversations.apply(id, { kind: 'say', input, context: new Map() }),
    turn,
    said: () => (turn().fields.output ?? []).map(textOf).join('\n'),
    events,
    warnings: () =>
      eventsOfKind('note').flatMap(({ level, message }) => (level === 'warning' ? message : [])),
    offered: () => eventsOfKind('llm-call')[0]?.tools.map(({ name }) => name) ?? [],
    results: () => eventsOfKind('llm-tool-result').map(({ text }) => text),
  };
}
