import type { HttpOutcome, HttpRequest } from '#shared/conversation/http';
import type { Visibility } from '#shared/conversation/memory';
import type { Asking } from '#shared/conversation/model';
import type { Value, ValueMap } from '#shared/values/value';
import type { Colleague } from './llm/tools/agents/colleague';

/** Everything outside the bot and its memory. Given the same answers, a turn comes out the same. */
export interface World {
  /** When the turn began, in milliseconds since 1970. */
  readonly time: number;
  /** Milliseconds from an arbitrary start, for the timings in a trace and nothing else. */
  stopwatch(): number;
  /** From 0 up to, not including, 1. */
  random(): number;
  /** Runs work that matches regular expressions, perhaps more than once. Undefined if it takes too long. */
  limitRegex<T>(work: () => T): { readonly result: T } | undefined;

  /** Sends one request and follows no redirect. Never rejects. */
  send(call: HttpCall): Promise<HttpOutcome>;
  /** Hears what a model's reply says so far, and the end of that which is new. Only if it is there are replies streamed. */
  readonly watchReply?: (text: string, added: string) => void;
  sleep(milliseconds: number): Promise<void>;
  /** How many milliseconds the turn has spent in `send` and `sleep` so far. */
  waited(): number;
  /** Takes over work that the turn does not wait for. */
  detach(work: Promise<unknown>): void;

  variables(tenant: string): ValueMap;
  snippets(): ValueMap;
  /** The ids of the agents that offer a skill, the most confident first. */
  agentsWithSkill(skill: string): readonly string[];
  /** The server setting `eddi.deployment.env`. */
  deploymentEnvironment(): string;

  secret(name: SecretName): string | undefined;
  storeSecret(name: SecretName, value: string): void;

  /** The newest entries of the user's memory that this agent may see, newest first. */
  recall(query: { readonly groupId: string | undefined; readonly limit: number }): readonly Remembered[];
  remember(entry: Remembered): void;
  /** All of the user's memory, whichever agent may see it, newest first. It does not follow the turn's changes. */
  facts(): readonly Fact[];
  /** Unlike `remember`, this counts even if the turn fails afterwards. */
  changeFact(change: FactChange): void;

  /** Another agent of the project, by its id or its file. */
  findAgent(reference: string): Colleague | undefined;

  /** A tool's result that another conversation has in its cache. */
  borrowResult(key: string): string | undefined;
}

export interface HttpCall {
  readonly request: HttpRequest;
  /** The same request with secrets left as references: the only form that may be logged or recorded. */
  readonly shown: HttpRequest;
  /** The secrets in it, so that the network can take them out of a reply that repeats them. */
  readonly secrets?: readonly UsedSecret[];
  readonly timeoutMs: number;
  readonly maxReplyBytes: number;
  /** Of a request to a model. */
  readonly asks?: Asking;
  /** Goes out in place of `request`, which still stands for the call in logs, mocks and replays. */
  readonly stream?: { readonly request: HttpRequest; readonly onChunk: (text: string) => void };
  /** Whether it changes anything at the other end, where its method does not tell. */
  readonly writes?: boolean;
  /** Aborts when the author presses Stop. */
  readonly stop?: AbortSignal;
}

export interface UsedSecret {
  /** As the bot wrote it: `${vault:key}`. */
  readonly reference: string;
  readonly value: string;
}

export interface SecretName {
  readonly tenant: string;
  readonly key: string;
}

export interface Remembered {
  readonly key: string;
  readonly value: Value;
  readonly visibility: Visibility;
}

export interface Fact extends Remembered {
  readonly category: string;
  /** Who stored it. */
  readonly agentId: string | undefined;
  readonly groupIds: readonly string[];
}

/** Without `before`, an entry is added. Without `after`, it is removed. */
export interface FactChange {
  readonly before?: Fact;
  readonly after?: Fact;
}

export const DEFAULT_TENANT = 'default';
