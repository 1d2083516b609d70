// The places inside a turn at which it can be paused, and what can be changed there.
import type { Source } from '#shared/problems/source';
import type { HttpExchange, HttpRequest } from './http';
import type { Context, Property } from './memory';
import type { Prompt, ToolCall } from './model';

/** A step, call or tool is about to run, a rule or dialogue has won, a reply has come, an action or a property was set. */
export interface Stop {
  readonly kind: 'step' | 'rule' | 'dialogue' | 'call' | 'reply' | 'model' | 'tool' | 'action' | 'property';
  readonly name: string;
  readonly source: Source;
  /** Of a reply. */
  readonly exchange?: HttpExchange;
  /** Of a model, which has not been asked yet. */
  readonly asking?: { readonly request: HttpRequest; readonly prompt: Prompt };
  /** Of a tool. */
  readonly toolCall?: ToolCall;
}

/** Finds a stop again, even after the bot's files have changed. */
export interface StopAddress extends Pick<Stop, 'kind' | 'name'> {
  /** How many stops of this kind and name the turn had passed before. */
  readonly occurrence: number;
}

export type MemoryEdit =
  /** Without `property`, it is removed. */
  | { readonly kind: 'property'; readonly name: string; readonly property?: Property }
  | { readonly kind: 'context'; readonly entries: Context; readonly removed: readonly string[] }
  | { readonly kind: 'input' | 'expressions'; readonly text: string }
  | { readonly kind: 'actions'; readonly actions: readonly string[] };

/** What the author changed while a turn was paused. */
export interface RecordedEdit {
  readonly at: StopAddress;
  readonly edit: MemoryEdit;
}
