// What is said to a language model and what it answers, in the same terms for every provider.
import type { Json } from '#shared/values/read-json';

/** Of the URL that stands in for a provider which only a mock can answer for. */
export const MOCKED_MODEL_SCHEME = 'model:';

export interface ToolCall {
  readonly id: string;
  readonly name: string;
  /** As the model wrote them, which need not be JSON. */
  readonly arguments: string;
  /** Gemini signs its calls, and wants the signature back. */
  readonly signature?: string;
}

export type ModelMessage =
  | { readonly role: 'system' | 'user'; readonly text: string }
  | { readonly role: 'assistant'; readonly text: string; readonly toolCalls?: readonly ToolCall[] }
  | { readonly role: 'tool'; readonly callId: string; readonly name: string; readonly text: string };

export interface ToolOffer {
  readonly name: string;
  readonly description?: string;
  /** The JSON Schema of its arguments. */
  readonly parameters: Readonly<Record<string, Json>>;
}

export interface Prompt {
  readonly messages: readonly ModelMessage[];
  readonly tools: readonly ToolOffer[];
  /** Asks the provider itself for a JSON object. */
  readonly wantsJson: boolean;
}

/** A model as a task names it. */
export interface ModelChoice {
  /** The task's `type`. */
  readonly provider: string;
  /** Rendered, by EDDI's names. A secret is still its `${vault:…}` reference. */
  readonly parameters: ReadonlyMap<string, string>;
}

/** In dollars. */
export interface Prices {
  readonly inputPricePer1M?: number;
  readonly outputPricePer1M?: number;
}

/** What a request to a model asks, apart from its wire format. */
export interface Asking {
  readonly provider: string;
  readonly model: string;
  readonly prompt: Prompt;
  readonly prices?: Prices;
}

export interface TokenUsage {
  readonly inputTokens: number;
  readonly outputTokens: number;
}

export const FINISH_REASONS = ['STOP', 'LENGTH', 'CONTENT_FILTER', 'TOOL_EXECUTION', 'OTHER'] as const;

export interface ModelReply {
  readonly text: string;
  readonly toolCalls: readonly ToolCall[];
  /** Either is absent if the provider did not say. */
  readonly finishReason?: (typeof FINISH_REASONS)[number];
  readonly usage?: TokenUsage;
}

export interface ModelFailure {
  /**
   * `status`: the provider answered with an error. `garbled`: with something that is no reply.
   * `setup`: nothing was sent, since the task cannot work. `stopped`: the author pressed Stop.
   */
  readonly cause:
    | 'status'
    | 'garbled'
    | 'setup'
    | 'stopped'
    | 'blocked'
    | 'unreachable'
    | 'timeout'
    | 'too-large'
    | 'unrecorded';
  /** For the author, with the remedy. */
  readonly message: string;
  readonly status?: number;
  /** What came with an error status. */
  readonly body?: string;
}
