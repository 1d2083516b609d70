// The providers that Botbench can call, each by its client from the AI SDK. For the others, only a mock answers.
import type { LanguageModelV3, LanguageModelV3CallOptions } from '@ai-sdk/provider';
import type { ModelChoice } from '#shared/conversation/model';
import { decimalOf, wholeOf } from './parameters';

/** All three are always given, so that no client looks in the environment or opens a connection. */
export interface ClientSetting {
  readonly baseURL: string;
  readonly apiKey: string;
  readonly fetch: (url: unknown, request?: RequestInit) => Promise<Response>;
}

export interface Client {
  readonly baseUrl: string;
  /** Whether the server reads the parameter `baseUrl`. */
  readonly isMovable: boolean;
  /** It takes system messages only at the start, so the server's client moves them there. */
  readonly hoistsSystem?: boolean;
  /** Loads the library on first use. */
  open(model: string, setting: ClientSetting): Promise<LanguageModelV3>;
  tuning(parameters: ModelChoice['parameters']): Partial<LanguageModelV3CallOptions>;
  /** Fields of the request that the server's client does not send. */
  readonly omits?: readonly string[];
  /** Fields of the reply that the client demands, and the server's does not. */
  readonly assumes?: Readonly<Record<string, string>>;
}

const ANTHROPIC_MAX_TOKENS = 16_384;

export const CLIENTS = new Map<string, Client>(
  Object.entries({
    openai: {
      baseUrl: 'https://api.openai.com/v1',
      isMovable: true,
      async open(model, setting) {
        const { createOpenAICompatible } = await import('@ai-sdk/openai-compatible');
        return createOpenAICompatible({ ...setting, name: 'openai', includeUsage: true })(model);
      },
      tuning: (parameters) => ({
        temperature: decimalOf(parameters, 'temperature'),
        maxOutputTokens: wholeOf(parameters, 'maxTokens'),
        ...(parameters.get('responseFormat')?.toLowerCase() === 'json' && {
          responseFormat: { type: 'json' },
        }),
      }),
    },
    ollama: {
      baseUrl: 'http://localhost:11434',
      isMovable: true,
      async open(model, { baseURL, fetch }) {
        const { createOllama } = await import('ollama-ai-provider-v2');
        return createOllama({ baseURL: `${baseURL}/api`, fetch })(model);
      },
      tuning: (parameters) => ({
        providerOptions: {
          ollama: {
            options: {
              temperature: decimalOf(parameters, 'temperature'),
              num_predict: wholeOf(parameters, 'maxTokens'),
              top_p: decimalOf(parameters, 'topP'),
              top_k: wholeOf(parameters, 'topK'),
            },
          },
        },
      }),
      omits: ['think'],
      assumes: { model: '', created_at: '' },
    },
    anthropic: {
      baseUrl: 'https://api.anthropic.com/v1',
      isMovable: false,
      hoistsSystem: true,
      async open(model, setting) {
        const { createAnthropic } = await import('@ai-sdk/anthropic');
        return createAnthropic(setting)(model);
      },
      tuning: (parameters) => ({
        maxOutputTokens: wholeOf(parameters, 'maxTokens') ?? ANTHROPIC_MAX_TOKENS,
        temperature: decimalOf(parameters, 'temperature'),
        topP: decimalOf(parameters, 'topP'),
        topK: wholeOf(parameters, 'topK'),
      }),
    },
    gemini: {
      baseUrl: 'https://generativelanguage.googleapis.com/v1beta',
      isMovable: false,
      hoistsSystem: true,
      async open(model, setting) {
        const { createGoogleGenerativeAI } = await import('@ai-sdk/google');
        return createGoogleGenerativeAI(setting)(model);
      },
      tuning: (parameters) => ({
        temperature: decimalOf(parameters, 'temperature'),
        maxOutputTokens: wholeOf(parameters, 'maxOutputTokens'),
      }),
    },
  } satisfies Record<string, Client>),
);
