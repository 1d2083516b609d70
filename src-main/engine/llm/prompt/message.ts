import type { ModelReply, ToolCall } from '#shared/conversation/model';
import type { PromptMessage, PromptOrigin, PromptPart } from '#shared/conversation/prompt';
import type { Source } from '#shared/problems/source';

export function message(
  role: 'system' | 'user' | 'assistant',
  text: string,
  origin: PromptOrigin,
): PromptMessage {
  return { role, text, parts: [{ text, origin }] };
}

/** A list, since an empty system message is left out. */
export function systemMessage(parts: readonly PromptPart[]): PromptMessage[] {
  const text = parts.map((part) => part.text).join('');
  return text === '' ? [] : [{ role: 'system', text, parts: parts.filter((part) => part.text !== '') }];
}

export function added(text: string, source: Source): PromptPart {
  return { text, origin: { kind: 'added', source } };
}

export function callingMessage({ text, toolCalls }: ModelReply): PromptMessage {
  return { role: 'assistant', text, toolCalls, parts: [{ text, origin: { kind: 'model' } }] };
}

export function resultMessage({ id: callId, name }: ToolCall, text: string): PromptMessage {
  return { role: 'tool', callId, name, text, parts: [{ text, origin: { kind: 'tool', callId } }] };
}
