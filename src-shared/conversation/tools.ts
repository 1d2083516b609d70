// What a conversation remembers of the tools that its models called.
import type { Source } from '#shared/problems/source';
import type { ToolCall } from './model';
import type { PromptMessage } from './prompt';

/** What approval patterns call a tool's source. */
export type ToolKind = 'builtin' | 'http' | 'mcp' | 'a2a' | 'dynamic' | 'memory' | 'recall';

export interface TurnTools {
  /** The calls that counted against a rate limit or a budget. */
  readonly uses: readonly ToolUse[];
  /** Cached results, and the pages of long ones. */
  readonly kept: readonly KeptText[];
  /** How often the turn has waited for a reviewer. */
  readonly pauses: number;
  readonly pause?: ToolPause;
}

export const NO_TOOLS: TurnTools = { uses: [], kept: [], pauses: 0 };

export interface ToolUse {
  readonly name: string;
  readonly time: number;
  readonly costUsd: number;
}

export interface KeptText {
  readonly key: string;
  readonly text: string;
  readonly until: number;
}

export interface PendingCall extends ToolCall {
  /** The pattern that asks for approval. */
  readonly pattern: string;
  /** Where the tool is defined. */
  readonly source: Source;
}

/** How far a task's tool loop has come. */
export interface LoopProgress {
  readonly messages: readonly PromptMessage[];
  /** How many model calls it has made. */
  readonly rounds: number;
  /** The tools that lazy loading has brought in. */
  readonly discovered: readonly string[];
}

/** A task that waits for a reviewer, with all that it needs to go on. */
export interface ToolPause extends LoopProgress {
  readonly task: Source;
  readonly taskId: string | undefined;
  readonly action: string;
  readonly calls: readonly PendingCall[];
  /** For the reviewer. */
  readonly reason: string;
}

export const VERDICTS = ['APPROVED', 'REJECTED'] as const;

export interface ToolDecision {
  readonly verdict: (typeof VERDICTS)[number];
  readonly note?: string;
  /** The text of a JSON object, to call the tool with instead. */
  readonly amendedArguments?: string;
}

/** A reviewer's answer to a pause. */
export interface Review extends Pick<ToolDecision, 'verdict' | 'note'> {
  /** By call id. A call that is not listed gets the verdict and note of the whole. */
  readonly toolDecisions?: Readonly<Record<string, ToolDecision>>;
}
