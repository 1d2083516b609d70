// Events stand in the order in which things happened. Those between a tool's call and its result belong to it.
import type { HttpExchange } from '#shared/conversation/http';
import type { ModelFailure, ModelReply, ToolCall, ToolOffer } from '#shared/conversation/model';
import type { PromptMessage } from '#shared/conversation/prompt';
import type { PendingCall, ToolDecision, ToolKind } from '#shared/conversation/tools';
import type { Source } from '#shared/problems/source';
import type { Value, ValueMap } from '#shared/values/value';
import type { Failure, Trace } from './trace';

export type LlmEvent =
  | LlmTaskEvent
  | LlmCallEvent
  | LlmRetryEvent
  | LlmToolCallEvent
  | LlmAgentRunEvent
  | LlmToolResultEvent
  | LlmApprovalEvent
  | LlmCascadeEvent
  | LlmValidationEvent
  | LlmReplyEvent
  | LlmSummaryEvent;

/** A task begins. The events up to the next task belong to it. */
export interface LlmTaskEvent {
  readonly kind: 'llm-task';
  readonly source: Source;
  readonly id: string | undefined;
  /** The first action of the turn that asked for it. */
  readonly action: string;
  /** It goes on after a reviewer's decision. */
  readonly isResumed: boolean;
}

/** One question to a model, and what came of it. */
export interface LlmCallEvent {
  readonly kind: 'llm-call';
  /** The task, or the part of it that names the model. */
  readonly source: Source;
  /** `judge` rates a cascade's step, `summary` condenses history, and `shorten` a tool's result. */
  readonly purpose: 'reply' | 'judge' | 'summary' | 'shorten';
  readonly provider: string;
  readonly model: string | undefined;
  readonly messages: readonly PromptMessage[];
  readonly tools: readonly (ToolOffer & { readonly source: Source })[];
  readonly wantsJson: boolean;
  /** As they went over the wire. There are several if the client library tried again. */
  readonly exchanges: readonly HttpExchange[];
  /** There is either a reply, which has the tokens, or a failure. */
  readonly reply?: ModelReply;
  readonly failure?: ModelFailure;
  /** Undefined without prices or token counts. */
  readonly costUsd: number | undefined;
  readonly durationMs: number;
}

/** The task tries again after a failure. A tool loop then starts from its beginning. */
export interface LlmRetryEvent {
  readonly kind: 'llm-retry';
  readonly source: Source;
  /** The attempt that follows, counted from 1. */
  readonly attempt: number;
  readonly delayMs: number;
  readonly reason: string;
  /** From now on, the provider is no longer asked for JSON. */
  readonly dropsJson: boolean;
}

export interface LlmToolCallEvent {
  readonly kind: 'llm-tool-call';
  /** Where the tool is defined or switched on; the task, if there is no such tool. */
  readonly source: Source;
  /** As the model made it. */
  readonly call: ToolCall;
  readonly toolKind: ToolKind | undefined;
  /** Present if the call waited for a reviewer. */
  readonly decision?: ToolDecision;
}

/** Another agent took a turn for the tool call that is open. */
export interface LlmAgentRunEvent {
  readonly kind: 'llm-agent-run';
  /** That agent's file. */
  readonly source: Source;
  readonly input: string;
  readonly reply: string;
  readonly trace: Trace;
  readonly failure?: Failure;
}

export type ToolOutcome =
  | 'ran'
  | 'cached'
  | 'failed'
  | 'unknown'
  | 'rate-limited'
  | 'over-budget'
  | 'rejected'
  /** It needed approval, and the turn had no pause left. */
  | 'denied';

export interface LlmToolResultEvent {
  readonly kind: 'llm-tool-result';
  readonly source: Source;
  readonly callId: string;
  readonly name: string;
  readonly outcome: ToolOutcome;
  /** What the model gets. */
  readonly text: string;
  /** How long the result was, if a limit shortened it. */
  readonly fullLength?: number;
  readonly costUsd: number;
}

/** The turn pauses until a reviewer has decided on these calls. */
export interface LlmApprovalEvent {
  readonly kind: 'llm-approval';
  readonly source: Source;
  readonly calls: readonly PendingCall[];
  readonly reason: string;
}

/** What a cascade made of one of its steps. */
export interface LlmCascadeEvent {
  readonly kind: 'llm-cascade';
  readonly source: Source;
  /** Counts from 0. */
  readonly step: number;
  /** As `openai/small`. */
  readonly model: string;
  /** `skipped`: a ceiling was reached before it. `best`: its earlier reply is used after all. */
  readonly verdict: 'accepted' | 'escalated' | 'failed' | 'skipped' | 'best';
  readonly confidence?: number;
  readonly threshold: number | undefined;
  /** How the confidence came about, or why there is none. */
  readonly reason: string;
}

/** `responseValidation` found fault with a reply. */
export interface LlmValidationEvent {
  readonly kind: 'llm-validation';
  readonly source: Source;
  readonly fault: string;
  readonly action: 'warn' | 'fallback' | 'error';
}

/** What a task leaves for `postResponse` and later tasks. */
export interface LlmReplyEvent {
  readonly kind: 'llm-reply';
  readonly source: Source;
  /** What templates call it. */
  readonly name: string | undefined;
  readonly value: Value;
  readonly metadata: ValueMap;
  readonly isShown: boolean;
}

/** The first `turns` turns are now condensed into `text`. */
export interface LlmSummaryEvent {
  readonly kind: 'llm-summary';
  readonly source: Source;
  readonly turns: number;
  readonly text: string;
}
