import type { Context, ConversationState } from './memory';

/** Something that happens to a conversation. Its memory is the result of all of these, in order. */
export type Stimulus =
  | { readonly kind: 'start'; readonly context: Context }
  | { readonly kind: 'say'; readonly input: string; readonly context: Context }
  | { readonly kind: 'resume'; readonly verdict: 'APPROVED' | 'REJECTED'; readonly note?: string }
  /** Says the last turn's outputs anew, in another language if the context names one. */
  | { readonly kind: 'rerun'; readonly context: Context }
  /** The server's undo and redo move a turn and leave properties and state as they are. */
  | { readonly kind: 'undo' | 'redo' }
  | { readonly kind: 'set-state'; readonly state: Extract<ConversationState, 'READY' | 'ENDED'> };

/** Who talks to which bot. */
export interface Participants {
  readonly conversationId: string;
  readonly userId: string;
  readonly agentId: string;
  readonly agentVersion: number;
}
