// Writes a prompt in a provider's wire format. The client is stopped just before it would send.
import type { JSONSchema7, LanguageModelV3CallOptions, LanguageModelV3Message } from '@ai-sdk/provider';
import type { HttpHeaders } from '#shared/conversation/http';
import type { ModelChoice, ModelMessage, Prompt, ToolCall } from '#shared/conversation/model';
import { isRecord } from '#shared/documents/fields';
import { modelName } from './parameters';
import type { Client } from './clients';

/** Stands for the API key in a header. */
export const KEY = '<key>';
const BASE = 'http://base.invalid';

export interface WireRequest {
  /** What follows the base URL. */
  readonly path: string;
  readonly headers: HttpHeaders;
  readonly body: string;
}

export async function encode(
  client: Client,
  model: ModelChoice,
  prompt: Prompt,
  method: 'doGenerate' | 'doStream',
): Promise<WireRequest> {
  let request: WireRequest | undefined;
  const sdk = await client.open(modelName(model), {
    baseURL: BASE,
    apiKey: KEY,
    fetch(url, { headers, body } = {}) {
      request = {
        path: String(url).slice(BASE.length),
        headers: [...new Headers(headers)].filter(([name]) => name !== 'user-agent'),
        body: asTheServerSends(client, String(body)),
      };
      return Promise.reject(new Error('Written, not sent.'));
    },
  });
  try {
    await sdk[method]({ ...callOptions(client, prompt), ...client.tuning(model.parameters) });
  } catch (error) {
    if (!request) throw error;
  }
  return request as WireRequest;
}

function asTheServerSends({ omits = [] }: Client, body: string): string {
  const fields = Object.entries(JSON.parse(body) as object).filter(
    ([name, value]) => !omits.includes(name) && !(name === 'model' && value === ''),
  );
  return JSON.stringify(Object.fromEntries(fields));
}

function callOptions(client: Client, { messages, tools, wantsJson }: Prompt): LanguageModelV3CallOptions {
  const isEarly = ({ role }: ModelMessage): boolean => role === 'system' && client.hoistsSystem === true;
  return {
    prompt: [...messages.filter(isEarly), ...messages.filter((each) => !isEarly(each))].map(toMessage),
    tools: tools.map(({ name, description, parameters }) => ({
      type: 'function',
      name,
      description,
      inputSchema: parameters as JSONSchema7,
    })),
    ...(wantsJson && { responseFormat: { type: 'json' } }),
  };
}

function toMessage(message: ModelMessage): LanguageModelV3Message {
  const { text } = message;
  switch (message.role) {
    case 'system':
      return { role: 'system', content: text };
    case 'user':
      return { role: 'user', content: [{ type: 'text', text }] };
    case 'assistant': {
      const calls = (message.toolCalls ?? []).map(toCallPart);
      if (text !== '' || calls.length === 0)
        return { role: 'assistant', content: [{ type: 'text', text }, ...calls] };
      // The server's client leaves out the content that this one would send as null.
      const providerOptions = { openaiCompatible: { content: undefined } };
      return { role: 'assistant', content: calls, providerOptions };
    }
    case 'tool': {
      const { callId: toolCallId, name: toolName } = message;
      const output = { type: 'text' as const, value: text };
      return { role: 'tool', content: [{ type: 'tool-result', toolCallId, toolName, output }] };
    }
  }
}

type AssistantPart = Extract<LanguageModelV3Message, { role: 'assistant' }>['content'][number];

function toCallPart({ id, name, arguments: written, signature }: ToolCall): AssistantPart {
  return {
    type: 'tool-call',
    toolCallId: id,
    toolName: name,
    input: readArguments(written),
    providerOptions: {
      // OpenAI's format carries arguments as text, and gets them back as they were, readable or not.
      openaiCompatible: { function: { name, arguments: written } },
      ...(signature && { google: { thoughtSignature: signature } }),
    },
  };
}

function readArguments(written: string): object {
  try {
    const value: unknown = JSON.parse(written);
    return isRecord(value) ? value : {};
  } catch {
    return {};
  }
}
