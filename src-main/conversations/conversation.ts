import { lastingOutput } from '#main/engine/turn/review';
import type { Bot } from '#main/engine/compile/bot';
import type { Colleague } from '#main/engine/llm/tools/agents/colleague';
import type { Activity } from '#shared/conversation/activity';
import { EMPTY_MEMORY, type Context, type Memory } from '#shared/conversation/memory';
import type { Reply } from '#shared/conversation/said';
import type { Participants, Stimulus } from '#shared/conversation/stimulus';
import { Refusal } from '#shared/problems/refusal';
import type { Failure, Trace } from '#shared/trace/trace';
import type { Recording } from './recording';

/** Something that happened, what the world answered meanwhile, and the memory that it left. */
export interface Moment {
  readonly stimulus: Stimulus;
  readonly recording: Recording;
  readonly memory: Memory;
  readonly failure?: Failure;
  readonly activity?: Activity;
  /** Why a replay had to pass over it. It stays, because the next replay may get to it. */
  readonly skipped?: string;
  /** The reply as it was before replays changed it. Never stored. */
  readonly earlierReply?: string;
  /** The bot that ran it, its trace, and the stimulus with any secret in it. Never stored. */
  readonly run?: {
    readonly bot: Bot;
    readonly trace: Trace;
    readonly stimulus: Stimulus;
    /** The other agents that it looked for, as they were then. */
    readonly colleagues: ReadonlyMap<string, Colleague | undefined>;
  };
}

export type Environment = 'production' | 'test';

export interface Conversation {
  readonly participants: Participants;
  /** The agent's file, which follows a rename. Each turn runs on its latest good version. */
  agent: string;
  readonly environment: Environment;
  name?: string;
  /** The id of the conversation that this one was forked from. */
  readonly forkOf?: string;
  /** Oldest first. Those from `length` on were undone, and stay until something else happens. */
  readonly moments: Moment[];
  length: number;
  updatedAt: number;
}

/** The memory after the first `count` moments. */
export function memoryOf(conversation: Conversation, count = conversation.length): Memory {
  return conversation.moments[count - 1]?.memory ?? EMPTY_MEMORY;
}

export function momentAt(conversation: Conversation, position: number): Moment {
  const moment = conversation.moments[position];
  if (!moment) throw new Refusal('missing', `The conversation has no turn ${position}.`);
  return moment;
}

/** Who the user is now, or will be once `next` has happened. */
export function userOf({ moments, length, participants }: Conversation, next?: Stimulus): string {
  if (next?.kind === 'set-user') return next.userId;
  return moments[length - 1]?.recording.ids.userId ?? participants.userId;
}

/** The context that the author has set for the next message. */
export function waitingContext({ moments, length }: Conversation): Context {
  for (let position = length - 1; position >= 0; position--) {
    const stimulus = moments[position]?.stimulus;
    if (stimulus?.kind === 'set-context') return stimulus.next;
    if (stimulus?.kind === 'say') break;
  }
  return new Map();
}

/** False where the newest turn in memory is that of an earlier moment. */
export function showsTurn({ stimulus: { kind }, skipped }: Moment): boolean {
  return skipped === undefined && kind !== 'undo' && !kind.startsWith('set-');
}

export function replyOf(conversation: Conversation, position: number): Reply {
  const moment = momentAt(conversation, position);
  const { output = [], quickReplies = [] } = moment.memory.history?.turn.fields ?? {};
  const paused = moment.stimulus.kind === 'resume' && memoryOf(conversation, position).history?.turn;
  return {
    output: showsTurn(moment) ? output.slice(paused ? lastingOutput(paused).length : 0) : [],
    quickReplies,
    failure: moment.failure,
  };
}
