import { z } from 'zod';
import type { Activity } from '#shared/conversation/activity';
import type { ReachedLimit } from '#shared/conversation/guardrails';
import type { HttpExchange } from '#shared/conversation/http';
import {
  CONTEXT_TYPES,
  type Context,
  type ConversationState,
  type Properties,
  type TurnMemory,
} from '#shared/conversation/memory';
import type { Reply } from '#shared/conversation/said';
import type { Stimulus } from '#shared/conversation/stimulus';
import type { RecordedEdit } from '#shared/conversation/stops';
import { VERDICTS, type ToolPause } from '#shared/conversation/tools';
import type { Trace } from '#shared/trace/trace';
import type { Value } from '#shared/values/value';
import { command } from './define';

export interface ConversationSummary {
  readonly id: string;
  /** The agent's file. */
  readonly agent: string;
  readonly userId: string;
  /** What the author calls it. */
  readonly name?: string;
  /** The id of the conversation that it was forked from. */
  readonly forkOf?: string;
  /** What the author has set to go out with the next message. */
  readonly nextContext: Context;
  /** The first thing the user said, or empty. */
  readonly title: string;
  readonly updatedAt: number;
  readonly state: ConversationState;
  /** How many moments it has, and how many more redo can bring back. */
  readonly length: number;
  readonly redoable: number;
}

/** One thing that happened in a conversation, usually a turn, as the chat shows it. */
export interface MomentView extends Reply {
  readonly stimulus: Stimulus;
  readonly time: number;
  readonly state: ConversationState;
  readonly actions: readonly string[];
  readonly exchanges: readonly HttpExchange[];
  /** How many turns the server's memory has after it. */
  readonly turns: number;
  readonly activity?: Activity;
  /** The positions in `output` that a model wrote. */
  readonly byModel: readonly number[];
  /** The tool calls that it left waiting for a reviewer. */
  readonly approval?: Pick<ToolPause, 'calls' | 'reason'>;
  /** What was changed while it was paused in the debugger. */
  readonly edits: readonly RecordedEdit[];
  /** Why a replay had to pass over it. */
  readonly skipped?: string;
  /** Its `replyText` before replays changed it. */
  readonly earlierReply?: string;
}

export interface ConversationView extends ConversationSummary {
  readonly moments: readonly MomentView[];
}

/** A turn that has not ended yet. */
export interface RunningTurn {
  /** Of its conversation. */
  readonly id: string;
  readonly stimulus: Stimulus;
  /** What a model has said so far. */
  readonly reply: string;
  /** It waits here for the author. */
  readonly limit?: ReachedLimit;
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
const moment = z.int().min(0);
export const contextEntry = z.object({ type: z.enum(CONTEXT_TYPES), value: z.custom<Value>() });
export const property = z.object({
  value: z.custom<Value>(),
  scope: z.enum(['step', 'conversation', 'longTerm', 'secret']),
});
const context = z.map(z.string(), contextEntry).default(() => new Map());
const decision = z.object({ verdict: z.enum(VERDICTS), note: z.string().optional() });

export const chatCommands = {
  /** The most recently used first. */
  'chat.list': command(z.object({})).gives<readonly ConversationSummary[]>(),
  'chat.read': command(z.object({ id })).gives<ConversationView>(),
  'chat.start': command(
    z.object({ agent: z.string(), userId: z.string().min(1).optional(), context }),
  ).gives<ConversationView>(),
  'chat.say': command(z.object({ id, input: z.string(), context })),
  'chat.resume': command(
    decision.extend({
      id,
      toolDecisions: z
        .record(z.string(), decision.extend({ amendedArguments: z.string().optional() }))
        .optional(),
    }),
  ),
  'chat.running': command(z.object({})).gives<readonly RunningTurn[]>(),
  /** Fails the requests of the running turn. */
  'chat.stop': command(z.object({ id })),
  /** Lets a turn that has reached a limit use as much again. */
  'chat.continue': command(z.object({ id })),
  /** Time travel: properties, state and the user's long-term memory go back too. */
  'chat.undo': command(z.object({ id })),
  'chat.redo': command(z.object({ id })),
  /** As the REST routes do it: the turn moves, and properties stay. */
  'chat.undoAsServer': command(z.object({ id })),
  'chat.redoAsServer': command(z.object({ id })),
  /** Takes the last moment back and runs it afresh, requests included. */
  'chat.retry': command(z.object({ id })),
  'chat.delete': command(z.object({ id })),
  'chat.inspect': command(z.object({ id, moment })).gives<Inspection>(),
  /** As they are after the last moment. */
  'chat.properties': command(z.object({ id })).gives<Properties>(),

  /** These four are moments of their own, so undo takes them back. Without `property`, it is removed. */
  'chat.setProperty': command(
    z.object({ id, name: z.string().trim().min(1), property: property.optional() }),
  ),
  'chat.setUser': command(z.object({ id, userId: z.string().trim().min(1) })),
  /** For the next message only. */
  'chat.setContext': command(z.object({ id, context })),
  /** The server's rerun: says the last turn's outputs anew. */
  'chat.rerun': command(z.object({ id, context })),

  /** Undoes or redoes until that moment is the last. */
  'chat.jump': command(z.object({ id, moment })),
  /** Changes an earlier message and its context, and replays the turns from there on. */
  'chat.rewrite': command(z.object({ id, moment, input: z.string(), context })),
  /** A new conversation that ends with that moment. */
  'chat.fork': command(z.object({ id, moment })).gives<ConversationView>(),
  /** An empty name removes it. */
  'chat.rename': command(z.object({ id, name: z.string().trim().max(200) })),
  'chat.saveToFile': command(z.object({ id, path: z.string().min(1) })),
  /** Takes the text of such a file, and makes a new conversation of it. */
  'chat.openFile': command(z.object({ text: z.string() })).gives<ConversationView>(),

  /** Live replay: this conversation runs again whenever its bot changes. Without an id, none does. */
  'chat.follow': command(z.object({ id: id.optional() })),
  /** Replays on today's bot. Only the moment `sendAt` may send a request that has no recorded reply. */
  'chat.replay': command(z.object({ id, sendAt: moment.optional() })),
  /** Clears the marks of changed replies. */
  'chat.acceptChanges': command(z.object({ id })),
};

export interface ChatEvents {
  'chat.running': readonly RunningTurn[];
  /** The conversation now has its first `kept` moments, followed by `added`. */
  'chat.changed': {
    readonly summary: ConversationSummary;
    readonly kept: number;
    readonly added: readonly MomentView[];
  };
}
