import type { Bot } from '#main/engine/compile/bot';
import { EMPTY_MEMORY, type Memory } from '#shared/conversation/memory';
import type { Participants, Stimulus } from '#shared/conversation/stimulus';
import type { Failure, Trace } from '#shared/trace/trace';
import type { Recording } from './recording';

/** Something that happened, what the world answered meanwhile, and the memory that it left. */
export interface Moment {
  readonly stimulus: Stimulus;
  readonly recording: Recording;
  readonly memory: Memory;
  readonly failure?: Failure;
  /** The bot that ran it, its trace, and the stimulus with any secret in it. Never stored. */
  readonly run?: { readonly bot: Bot; readonly trace: Trace; readonly stimulus: Stimulus };
}

export type Environment = 'production' | 'test';

export interface Conversation {
  readonly participants: Participants;
  /** The agent's file. Each turn runs on its latest good version. */
  readonly agent: string;
  readonly environment: Environment;
  /** Oldest first. Those from `length` on were undone, and stay until something else happens. */
  readonly moments: Moment[];
  length: number;
  updatedAt: number;
}

/** The memory after the first `count` moments. */
export function memoryOf(conversation: Conversation, count = conversation.length): Memory {
  return conversation.moments[count - 1]?.memory ?? EMPTY_MEMORY;
}
