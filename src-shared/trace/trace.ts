// Why a turn went as it did. A trace is never stored: replaying the turn gives it again.
import type { Source } from '#shared/problems/source';
import type { Scope } from '#shared/conversation/memory';
import type { Value } from '#shared/values/value';
import type { DialogueEvent } from './dialogues';
import type { HttpEvent } from './http';
import type { LlmEvent } from './llm';
import type { OutputEvent } from './output';
import type { ParserEvent } from './parser';
import type { RuleEvent } from './rules';

export interface Trace {
  readonly steps: readonly StepTrace[];
}

export interface StepTrace {
  /** `parser`, `rules`, …; `input` and `finish` stand for what the server does around the workflows. */
  readonly type: string;
  readonly source: Source;
  readonly durationMs: number;
  /** The last value of each part of memory that the step asked for; undefined where there was none. */
  readonly reads: ReadonlyMap<string, Value | undefined>;
  /** The last value that the step gave each part of memory; undefined where it removed one. */
  readonly writes: ReadonlyMap<string, Value | undefined>;
  readonly events: readonly TraceEvent[];
}

export type TraceEvent =
  | ParserEvent
  | RuleEvent
  | DialogueEvent
  | OutputEvent
  | HttpEvent
  | LlmEvent
  | TemplateEvent
  | PropertyEvent
  | NoteEvent;

export interface TemplateEvent {
  readonly kind: 'template';
  readonly source: Source;
  readonly template: string;
  /** Undefined if rendering failed. */
  readonly result: string | undefined;
  readonly error?: string;
  /** Each expression that was evaluated, once, with its place in `template`. No value means not found. */
  readonly lookups: readonly { readonly start: number; readonly end: number; readonly value?: Value }[];
}

export interface PropertyEvent {
  readonly kind: 'property';
  readonly source: Source;
  readonly name: string;
  readonly value: Value;
  readonly scope: Scope;
  readonly previous: Value | undefined;
}

/** Something that the server would do silently and an author should hear of. */
export interface NoteEvent {
  readonly kind: 'note';
  readonly level: 'info' | 'warning' | 'error';
  readonly source: Source;
  readonly message: string;
}

/** Why a turn ended in the state `ERROR`. */
export interface Failure {
  readonly message: string;
  readonly source: Source;
}
