import { z } from 'zod';
import type { HttpExchange } from '#shared/conversation/http';
import {
  CONTEXT_TYPES,
  type ConversationState,
  type Properties,
  type TurnMemory,
} from '#shared/conversation/memory';
import type { Stimulus } from '#shared/conversation/stimulus';
import type { Failure, Trace } from '#shared/trace/trace';
import type { Value, ValueList } from '#shared/values/value';
import { command } from './define';

export interface ConversationSummary {
  readonly id: string;
  /** The agent's file. */
  readonly agent: string;
  readonly userId: string;
  /** The first thing the user said, or empty. */
  readonly title: string;
  readonly updatedAt: number;
  readonly state: ConversationState;
  /** How many moments it has, and how many more redo can bring back. */
  readonly length: number;
  readonly redoable: number;
}

/** One thing that happened in a conversation, usually a turn, as the chat shows it. */
export interface MomentView {
  readonly stimulus: Stimulus;
  readonly time: number;
  readonly state: ConversationState;
  /** The outputs that this moment added. */
  readonly output: ValueList;
  /** The quick replies on offer after it. */
  readonly quickReplies: ValueList;
  readonly actions: readonly string[];
  readonly failure?: Failure;
  readonly exchanges: readonly HttpExchange[];
}

export interface ConversationView extends ConversationSummary {
  readonly moments: readonly MomentView[];
}

/** Memory and trace of one moment. */
export interface Inspection {
  /** The newest turn after the moment. */
  readonly turn: TurnMemory | undefined;
  readonly properties: Properties;
  readonly propertiesBefore: Properties;
  /** With a verdict for every rule that was tried. */
  readonly trace: Trace;
  /** The bot that ran the turn is gone, and the trace comes from today's files, which answer differently. */
  readonly traceDiffers: boolean;
}

const id = z.string();
const context = z
  .map(z.string(), z.object({ type: z.enum(CONTEXT_TYPES), value: z.custom<Value>() }))
  .default(() => new Map());

export const chatCommands = {
  /** The most recently used first. */
  'chat.list': command(z.object({})).gives<readonly ConversationSummary[]>(),
  'chat.read': command(z.object({ id })).gives<ConversationView>(),
  'chat.start': command(
    z.object({ agent: z.string(), userId: z.string().min(1).optional(), context }),
  ).gives<ConversationView>(),
  'chat.say': command(z.object({ id, input: z.string(), context })),
  'chat.resume': command(
    z.object({ id, verdict: z.enum(['APPROVED', 'REJECTED']), note: z.string().optional() }),
  ),
  /** Time travel: properties, state and the user's long-term memory go back too. */
  'chat.undo': command(z.object({ id })),
  'chat.redo': command(z.object({ id })),
  /** As the REST routes do it: the turn moves, and properties stay. */
  'chat.undoAsServer': command(z.object({ id })),
  'chat.redoAsServer': command(z.object({ id })),
  /** Takes the last moment back and runs it afresh, requests included. */
  'chat.retry': command(z.object({ id })),
  'chat.delete': command(z.object({ id })),
  'chat.inspect': command(z.object({ id, moment: z.int().min(0) })).gives<Inspection>(),
};

export interface ChatEvents {
  /** The conversation now has its first `kept` moments, followed by `added`. */
  'chat.changed': {
    readonly summary: ConversationSummary;
    readonly kept: number;
    readonly added: readonly MomentView[];
  };
}
