// A conversation as EDDI's REST API shows it.
import type { Conversation } from '#main/conversations/conversation';
import { messagesOf } from '#main/engine/templates/members/conversation-log';
import { turnsOf, type Memory, type Property, type TurnMemory } from '#shared/conversation/memory';
import { printValue } from '#shared/values/print';
import { Decimal, isInteger, isList, isMap, type Value } from '#shared/values/value';

export interface SnapshotOptions {
  readonly isDetailed: boolean;
  readonly currentStepOnly: boolean;
  /** Which of the three large parts to keep; all, if empty. */
  readonly parts: readonly string[];
}

export const CONVERSATION_URI = 'eddi://ai.labs.conversation/conversationstore/conversations/';

const SHORT_RECORD = /^(input:initial$|actions|output|quickReplies)/;

export function snapshot(conversation: Conversation, memory: Memory, options: SnapshotOptions): object {
  const { isDetailed, currentStepOnly, parts } = options;
  const { history } = memory;
  const turns = currentStepOnly && history ? [history.turn] : turnsOf(history);
  const wants = (part: string): boolean => !currentStepOnly || parts.length === 0 || parts.includes(part);
  return {
    ...conversation.participants,
    environment: conversation.environment,
    conversationState: memory.state,
    undoAvailable: history?.earlier !== undefined,
    redoAvailable: memory.undone !== undefined,
    conversationOutputs: wants('conversationOutputs')
      ? turns.map((turn) => outputsOf(turn, isDetailed))
      : undefined,
    conversationProperties: wants('conversationProperties')
      ? new Map([...memory.properties].map(([name, property]) => [name, describeProperty(name, property)]))
      : undefined,
    conversationSteps: wants('conversationSteps') ? turns.map((turn) => stepOf(turn, isDetailed)) : undefined,
  };
}

export function outputsOf({ fields }: TurnMemory, isDetailed: boolean): object {
  const { actions, output, quickReplies } = fields;
  return isDetailed ? fields : { actions, output, quickReplies };
}

/** The messages of the last `size` turns; of all, if it is negative. */
export function logMessages({ history }: Memory, size: number): ReturnType<typeof messagesOf> {
  const turns = turnsOf(history);
  return turns.slice(size < 0 ? 0 : Math.max(turns.length - size, 0)).flatMap(messagesOf);
}

export function logLines(memory: Memory, size: number): string {
  return logMessages(memory, size)
    .map(({ role, content }) => `${role}: ${printValue(content.at(-1)?.get('value') ?? '')}`)
    .join('\n');
}

function stepOf({ time: timestamp, context, records }: TurnMemory, isDetailed: boolean): object {
  const keys = [...records.keys()].filter((key) => isDetailed || SHORT_RECORD.test(key));
  const conversationStep = [
    ...(isDetailed ? [...context].map(([key, value]) => ({ key: `context:${key}`, value, timestamp })) : []),
    ...keys.map((key) => ({ key, value: records.get(key), timestamp })),
  ];
  return { conversationStep, timestamp: conversationStep.length > 0 ? timestamp : undefined };
}

function describeProperty(name: string, { value, scope, visibility }: Property): object {
  return { name, [valueField(value)]: value ?? undefined, scope, visibility };
}

function valueField(value: Value): string {
  if (isMap(value)) return 'valueObject';
  if (isList(value)) return 'valueList';
  if (isInteger(value)) return 'valueInt';
  if (value instanceof Decimal) return 'valueFloat';
  return typeof value === 'boolean' ? 'valueBoolean' : 'valueString';
}
