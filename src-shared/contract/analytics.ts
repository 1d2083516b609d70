// What conversations, stored here or on a server, say about a bot.
import { z } from 'zod';
import type { Edit } from '../json-text/edit';
import { command } from './define';

/** The newest so many conversations are read. */
export const MOST_CONVERSATIONS = 2000;

/** All but the first count as unanswered. */
export const OUTCOMES = ['answered', 'fallback', 'silent', 'failed'] as const;
export type Outcome = (typeof OUTCOMES)[number];

export interface AnalysedAgent {
  /** Its file, or its id on the server if the project does not have it. */
  readonly key: string;
  readonly title: string;
  /** Where an unanswered input can go. Absent if the project does not have the agent, or cannot run it. */
  readonly files?: {
    readonly workflow?: string;
    readonly dialogues?: string;
    readonly dictionary?: string;
    readonly catchAlls: readonly CatchAll[];
  };
}

/** A hand-written rule that would speak even after a dialogue has answered. */
export interface CatchAll {
  readonly actions: readonly string[];
  /** Keeps it from doing so. */
  readonly quieting: Edit;
}

/** Messages that differ only in case and punctuation, in their latest spelling. */
export interface FrequentInput {
  readonly input: string;
  readonly answered: number;
  readonly unanswered: number;
}

/** All but `count` tells of the latest time that it went unanswered. */
export interface UnansweredInput {
  readonly input: string;
  readonly count: number;
  readonly agent: string;
  readonly conversation: string;
  readonly time: number;
  readonly outcome: Exclude<Outcome, 'answered'>;
  /** The actions of the fallback that spoke. */
  readonly fallbacks: readonly string[];
}

/** Conversations whose last replies came from the same actions. */
export interface Exit {
  /** The latest of those replies. Empty if the bot said nothing. */
  readonly reply: string;
  readonly answered: number;
  readonly unanswered: number;
  /** How many of them were ended, rather than left. */
  readonly ended: number;
}

export interface Timeline {
  readonly unit: 'hour' | 'day' | 'month';
  /** Without gaps, in the time zone of this machine. */
  readonly periods: readonly {
    readonly start: number;
    readonly answered: number;
    readonly unanswered: number;
  }[];
}

export interface Analytics {
  /** All that have conversations, whatever the filter. */
  readonly agents: readonly AnalysedAgent[];
  readonly conversations: number;
  /** Messages of users. An opening turn is none. */
  readonly turns: number;
  readonly outcomes: Readonly<Record<Outcome, number>>;
  /** They are counted, and in no list. */
  readonly secretTurns: number;
  readonly timeline: Timeline;
  readonly inputs: readonly FrequentInput[];
  readonly unanswered: readonly UnansweredInput[];
  readonly exits: readonly Exit[];
  /** How many conversations had 0, 1, 2… messages. The last counts all longer ones too. */
  readonly lengths: readonly number[];
  /** Whether there are older conversations than those that were read. */
  readonly isCut: boolean;
  /** Conversations that could not be read. */
  readonly unreadable: number;
}

const filter = z.object({
  /** Without one, the project's own conversations count. */
  server: z.string().min(1).optional(),
  agent: z.string().min(1).optional(),
  days: z.int().min(1).optional(),
});
export type AnalyticsFilter = z.infer<typeof filter>;

export const analyticsCommands = {
  /** Reads a server's conversations, and keeps them in memory for the next two. Nothing else asks the server. */
  'analytics.pull': command(z.object({ server: z.string().min(1) })),
  'analytics.report': command(filter).gives<Analytics>(),
  /** A row for each turn. */
  'analytics.csv': command(filter).gives<string>(),
};
