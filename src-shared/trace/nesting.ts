// The events of a step are flat. These are the ways to see them as tool calls and sub-agents nest them.
import { totalOf, type Spending } from '#shared/conversation/activity';
import type { LlmToolCallEvent, LlmToolResultEvent } from './llm';
import type { TraceEvent } from './trace';

export interface ToolBranch {
  readonly kind: 'tool';
  readonly opening: LlmToolCallEvent;
  readonly inner: readonly TraceNode[];
  /** Absent if the turn failed during the call. */
  readonly result?: LlmToolResultEvent;
}

export type TraceNode = Exclude<TraceEvent, LlmToolCallEvent | LlmToolResultEvent> | ToolBranch;

export function nested(events: readonly TraceEvent[]): TraceNode[] {
  const top: TraceNode[] = [];
  const open: { inner: TraceNode[]; result?: LlmToolResultEvent }[] = [];
  for (const event of events) {
    const siblings = open.at(-1)?.inner ?? top;
    if (event.kind === 'llm-tool-call') {
      const branch = { kind: 'tool' as const, opening: event, inner: [] };
      siblings.push(branch);
      open.push(branch);
    } else if (event.kind === 'llm-tool-result') {
      const branch = open.pop();
      if (branch) branch.result = event;
    } else {
      siblings.push(event);
    }
  }
  return top;
}

/** With those of every sub-agent, at any depth. */
export function allEventsOf(events: readonly TraceEvent[]): TraceEvent[] {
  return events.flatMap((event) =>
    event.kind === 'llm-agent-run'
      ? [event, ...event.trace.steps.flatMap((step) => allEventsOf(step.events))]
      : event,
  );
}

/** Of the model calls that were answered, and the tools that have a price. */
export function spendingOf(events: readonly TraceEvent[]): Spending {
  const none = { modelCalls: 0, inputTokens: 0, outputTokens: 0 };
  return totalOf(
    allEventsOf(events).flatMap((event): Spending[] => {
      if (event.kind === 'llm-tool-result' && event.costUsd > 0) return [{ ...none, costUsd: event.costUsd }];
      if (event.kind !== 'llm-call' || !event.reply) return [];
      return [{ ...none, ...event.reply.usage, modelCalls: 1, costUsd: event.costUsd }];
    }),
  );
}
