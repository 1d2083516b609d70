// What a conversation remembers. All of it is immutable, so that turns, undo and forks can share it.
import { LazyMap } from '#shared/values/lazy-map';
import type { Value, ValueList, ValueMap } from '#shared/values/value';
import type { TurnTools } from './tools';

export type ConversationState = 'READY' | 'ENDED' | 'ERROR' | 'AWAITING_HUMAN';

export const CONTEXT_TYPES = ['string', 'expressions', 'object', 'array'] as const;

export interface ContextEntry {
  /** The server accepts an entry without one, and then fails the turn. */
  readonly type?: (typeof CONTEXT_TYPES)[number];
  readonly value: Value;
}

export type Context = ReadonlyMap<string, ContextEntry>;

export type Scope = 'step' | 'conversation' | 'longTerm' | 'secret';
export type Visibility = 'self' | 'group' | 'global';

export interface Property {
  readonly value: Value;
  readonly scope: Scope;
  /** Present on a value that was loaded from the user's memory and not set since. */
  readonly visibility?: Visibility;
}

export type Properties = ReadonlyMap<string, Property>;

/** The visible part of a turn: `memory.current` to templates, an entry of `conversationOutputs` to clients. */
export interface TurnFields {
  readonly context?: ValueMap;
  readonly input?: string;
  readonly expressions?: string;
  readonly intents?: readonly string[];
  readonly actions?: readonly string[];
  /** Only those set in this turn. */
  readonly properties?: ValueMap;
  readonly httpCalls?: ValueMap;
  /** The results of MCP calls, by `responseObjectName`. */
  readonly mcpCalls?: ValueMap;
  /** The metadata of LLM tasks, by `responseMetadataObjectName`. */
  readonly langchain?: ValueMap;
  /** Maps with a `type`; a pause or its rejection leaves a bare text. */
  readonly output?: ValueList;
  readonly quickReplies?: ValueList;
  readonly hitlDecision?: string;
  readonly hitlDecisionNote?: string;
}

/** Records that steps leave for one another, by the server's keys. Rules and counts read these, not the fields. */
export interface KnownRecords {
  readonly 'input:initial': string;
  readonly 'input:normalized': string;
  readonly 'expressions:parsed': string;
  readonly intents: readonly string[];
  readonly actions: readonly string[];
  readonly 'behavior_rules:success': readonly string[];
}

export type RecordValue<Key extends string> = Key extends keyof KnownRecords ? KnownRecords[Key] : Value;

export interface TurnMemory {
  readonly time: number;
  readonly context: Context;
  /** Keys stand in the order in which they were first written. */
  readonly fields: TurnFields;
  readonly records: ValueMap;
  /** Absent unless a model called a tool. */
  readonly tools?: TurnTools;
  /** Absent unless a model dealt with other agents. */
  readonly team?: Team;
}

/** What a turn did with other agents. */
export interface Team {
  readonly turns: readonly DelegatedTurn[];
  readonly created: readonly CreatedAgent[];
  /** The ids of created agents that are gone again. */
  readonly removed: readonly string[];
  readonly recruited: readonly { readonly agentId: string; readonly role?: string }[];
}

/** A turn of another agent's conversation. Those of one conversation, in their order, make up its memory. */
export interface DelegatedTurn extends Pick<Memory, 'state' | 'properties' | 'unsaved'> {
  readonly conversationId: string;
  readonly agentId: string;
  readonly name: string;
  readonly turn: TurnMemory;
}

export interface CreatedAgent {
  readonly agentId: string;
  readonly systemPrompt: string;
  readonly provider: string;
  readonly model: string;
}

/** Turns as a chain from the newest to the first, so that adding one copies nothing. */
export interface History {
  readonly turn: TurnMemory;
  readonly earlier: History | undefined;
  readonly length: number;
}

export interface Memory {
  readonly state: ConversationState;
  readonly history: History | undefined;
  /** Turns taken back by the server's undo, the latest on top. */
  readonly undone: History | undefined;
  readonly properties: Properties;
  /** Long-term properties that changed and wait for the end of a turn without error. */
  readonly unsaved: readonly string[];
  /** Where a paused turn goes on, counted over the steps of all workflows. */
  readonly resumeAt?: number;
}

export const EMPTY_MEMORY: Memory = {
  state: 'READY',
  history: undefined,
  undone: undefined,
  properties: new Map(),
  unsaved: [],
};

export function withTurn(earlier: History | undefined, turn: TurnMemory): History {
  return { turn, earlier, length: (earlier?.length ?? 0) + 1 };
}

/** Oldest first. */
export function turnsOf(history: History | undefined): TurnMemory[] {
  const turns: TurnMemory[] = [];
  for (let link = history; link; link = link.earlier) turns.push(link.turn);
  return turns.reverse();
}

export function recordOf<Key extends string>(turn: TurnMemory, key: Key): RecordValue<Key> | undefined {
  return turn.records.get(key) as RecordValue<Key> | undefined;
}

export function contextValues(context: Context): ValueMap {
  return new Map([...context].map(([key, { value }]) => [key, value]));
}

export function withoutDeferredRecords(turn: TurnMemory): TurnMemory {
  return turn.records instanceof LazyMap ? { ...turn, records: new Map(turn.records.settled()) } : turn;
}
