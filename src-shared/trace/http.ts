// Requests stand here as they are shown: a secret is its `${vault:…}` reference.
import type { HttpExchange, HttpRequest } from '#shared/conversation/http';
import type { Source } from '#shared/problems/source';
import type { Value, ValueList } from '#shared/values/value';

export type HttpEvent =
  | HttpCallEvent
  | HttpAttemptEvent
  | HttpDetachedEvent
  | HttpSavedEvent
  | HttpRetryEvent
  | HttpSkippedEvent
  | HttpBuiltEvent;

/** A call begins. The events up to the next call belong to it. */
export interface HttpCallEvent {
  readonly kind: 'http-call';
  readonly source: Source;
  readonly name: string | undefined;
  /** The first action of the turn that asked for it. */
  readonly action: string;
}

/** A request that the turn waited for. */
export interface HttpAttemptEvent extends HttpExchange {
  readonly kind: 'http-attempt';
  readonly source: Source;
  /** Counts from 1. */
  readonly attempt: number;
  readonly delayMs: number;
  /** The redirects that were followed, in order. `request` is where they led. */
  readonly redirects: readonly HttpExchange[];
}

/** A request that the turn did not wait for. Only the request log has its outcome. */
export interface HttpDetachedEvent {
  readonly kind: 'http-detached';
  readonly source: Source;
  readonly request: HttpRequest;
}

/** A part of a reply went to `memory.current.httpCalls`. */
export interface HttpSavedEvent {
  readonly kind: 'http-saved';
  readonly source: Source;
  readonly name: string;
  readonly value: Value;
  /** Where an MCP call's result went instead. */
  readonly field?: 'mcpCalls';
}

/** A reply asked for another attempt. */
export interface HttpRetryEvent {
  readonly kind: 'http-retry';
  /** The list of statuses or the matcher that asked. */
  readonly source: Source;
  readonly reason: RetryReason;
  /** No retries were left, so the reply stood. */
  readonly exhausted: boolean;
}

export type RetryReason =
  | { readonly by: 'status'; readonly status: number }
  | {
      readonly by: 'value';
      readonly path: string;
      readonly found: Value;
      readonly equals: string | undefined;
      readonly contains: string | undefined;
      /** False for a matcher that retries until it matches. */
      readonly matched: boolean;
    };

/** An instruction did not run because of the reply's status. The lists are those in effect. */
export interface HttpSkippedEvent {
  readonly kind: 'http-skipped';
  readonly source: Source;
  readonly status: number;
  readonly runOn: readonly number[];
  readonly skipOn: readonly number[];
}

/** What one instruction built for the output step. */
export interface HttpBuiltEvent {
  readonly kind: 'http-built';
  readonly source: Source;
  readonly target: 'output' | 'quickReplies';
  readonly items: ValueList;
}
