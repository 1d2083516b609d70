// What the models and tools of a moment did, in brief. Unlike a trace it is stored, since what was spent stays spent.
import type { Source } from '#shared/problems/source';
import type { ToolOutcome } from '#shared/trace/llm';
import type { TokenUsage } from './model';

export interface Spending extends TokenUsage {
  readonly modelCalls: number;
  /** Undefined if nothing had a price. */
  readonly costUsd?: number;
}

export interface ToolRun {
  readonly name: string;
  readonly source: Source;
  readonly outcome: ToolOutcome;
  /** The files of the agents that took a turn for it. */
  readonly agents: readonly string[];
}

/** A passage that a search gave the model. */
export interface Citation {
  readonly file: string;
  readonly line: number;
  readonly title: string;
  readonly excerpt: string;
}

export interface Activity {
  /** With that of sub-agents. */
  readonly spending: Spending;
  readonly tools: readonly ToolRun[];
  readonly citations: readonly Citation[];
  /** A question to a model that no mock answered and that could not go out, with its last user message. */
  readonly blocked?: { readonly model: string; readonly input: string; readonly url: string };
}

export function totalOf(parts: readonly Spending[]): Spending {
  const sum = (field: keyof Spending): number => parts.reduce((total, part) => total + (part[field] ?? 0), 0);
  return {
    modelCalls: sum('modelCalls'),
    inputTokens: sum('inputTokens'),
    outputTokens: sum('outputTokens'),
    costUsd: parts.some(({ costUsd }) => costUsd !== undefined) ? sum('costUsd') : undefined,
  };
}

/** Small amounts keep two digits that are not zero, as a call often costs less than a cent. */
export function formatCost(usd: number): string {
  const digits =
    usd >= 0.1 || usd === 0
      ? { minimumFractionDigits: 2, maximumFractionDigits: 2 }
      : { maximumSignificantDigits: 2 };
  return `$${usd.toLocaleString('en-US', digits)}`;
}
