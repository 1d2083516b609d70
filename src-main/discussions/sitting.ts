import type { Conversation } from '#main/conversations/conversation';
import type { Conversations, Opening } from '#main/conversations/conversations';
import type { Player } from '#main/conversations/play';
import type { ServerValues } from '#main/conversations/recording';
import type { Project } from '#main/project/project';
import type { Guardrails } from '#shared/conversation/guardrails';
import type { Stimulus } from '#shared/conversation/stimulus';
import type { Discussion, Entry } from '#shared/discussions/discussion';
import type { Document } from '#shared/documents/kinds';

/** What discussions need of an open project. */
export interface Venue {
  readonly project: Project;
  readonly conversations: Conversations;
  readonly values: ServerValues;
  guardrails(): Promise<Guardrails>;
  start(opening: Omit<Opening, 'agentId' | 'agentVersion'>, player: Player): Promise<Conversation>;
  asSent(conversation: Conversation, stimulus: Stimulus): Stimulus;
  onTrouble(error: unknown): void;
}

/** A discussion while it runs, from its start or a pause to its end or the next pause. */
export interface Sitting {
  readonly venue: Venue;
  readonly group: Document<'group'>;
  readonly discussion: Discussion;
  readonly signal: AbortSignal;
  /** Has a member group discuss. */
  convene(file: string, question: string): Promise<Discussion>;
  /** Stores the discussion, and tells those who follow it. */
  publish(): void;
}

/** Ends a discussion as failed. */
export class Breakdown extends Error {}

export const SYSTEM = { speakerDisplayName: 'System' } as const;

export function addEntry({ transcript }: Discussion, entry: Omit<Entry, 'timestamp'>): void {
  transcript.push({ ...entry, timestamp: new Date().toISOString() });
}

export function warn({ warnings }: Discussion, message: string): void {
  if (!warnings.includes(message)) warnings.push(message);
}
