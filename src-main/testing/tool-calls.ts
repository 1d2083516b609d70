// Tool calls as tests see and decide them: by the tool's name, since a call's id differs from run to run.
import type { Memory } from '#shared/conversation/memory';
import type { ToolCall } from '#shared/conversation/model';
import type { Stimulus } from '#shared/conversation/stimulus';
import type { Review, ToolDecision } from '#shared/conversation/tools';
import { Refusal } from '#shared/problems/refusal';
import type { ToolPattern, WrittenDecision } from '#shared/testing/test-file';
import { nested } from '#shared/trace/nesting';
import type { Trace } from '#shared/trace/trace';
import { readValue, type Json } from '#shared/values/read-json';
import { isMap, toPlain, toValue, type ValueMap } from '#shared/values/value';
import { writeJson } from '#shared/values/write-json';

export interface ToolCalls {
  /** Those that were let run, with the arguments that they ran with. */
  readonly tools: readonly ToolCall[];
  /** Those that wait for a reviewer. */
  readonly awaits: readonly ToolCall[];
}

export function toolCallsOf({
  trace,
  memory,
}: {
  readonly trace: Trace;
  readonly memory: Memory;
}): ToolCalls {
  const tools = nested(trace.steps.flatMap(({ events }) => events)).flatMap((node) => {
    if (node.kind !== 'tool' || ['rejected', 'denied'].includes(node.result?.outcome ?? '')) return [];
    const { call, decision } = node.opening;
    return { ...call, arguments: decision?.amendedArguments ?? call.arguments };
  });
  return { tools, awaits: waitingIn(memory) };
}

export function waitingIn({ state, history }: Memory): readonly ToolCall[] {
  return (state === 'AWAITING_HUMAN' && history?.turn.tools?.pause?.calls) || [];
}

export function argumentsOf(text: string): ValueMap {
  const { value } = readValue(text, { ignoreRest: true });
  return isMap(value) ? value : new Map();
}

export function patternOf({ name, arguments: text }: ToolCall): ToolPattern {
  const values = argumentsOf(text);
  return values.size === 0 ? name : { name, arguments: toPlain(values) as Record<string, Json> };
}

/** Gives each decision to the first waiting call of its tool that has none yet. */
export function decided(
  stimulus: Stimulus,
  decisions: readonly WrittenDecision[] | undefined,
  waiting: readonly ToolCall[],
): Stimulus {
  if (stimulus.kind !== 'resume' || !decisions) return stimulus;
  const byId = new Map<string, ToolDecision>();
  for (const { tool, verdict = stimulus.verdict, note, arguments: amended } of decisions) {
    const call = waiting.find(({ id, name }) => name === tool && !byId.has(id));
    if (!call) {
      const names = waiting.map(({ name }) => name).join(', ') || 'none';
      throw new Refusal('invalid', `No call of "${tool}" is left to decide on. Waiting: ${names}.`);
    }
    byId.set(call.id, { verdict, note, amendedArguments: amended && writeJson(toValue(amended)) });
  }
  return { ...stimulus, toolDecisions: Object.fromEntries(byId) };
}

/** The reverse of `decided`. Every call is listed, so that two calls of one tool keep their order. */
export function writtenDecisions(
  review: Review,
  waiting: readonly ToolCall[],
): WrittenDecision[] | undefined {
  const byId = new Map(Object.entries(review.toolDecisions ?? {}));
  if (byId.size === 0) return undefined;
  return waiting.map(({ id, name }) => {
    const { verdict, note, amendedArguments: amended }: ToolDecision = byId.get(id) ?? review;
    const values = amended === undefined ? undefined : toPlain(argumentsOf(amended));
    return { tool: name, verdict, note, arguments: values as WrittenDecision['arguments'] };
  });
}
