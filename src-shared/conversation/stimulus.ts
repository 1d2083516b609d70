import type { Context, ConversationState, Property } from './memory';
import type { Review } from './tools';

/** Something that happens to a conversation. Its memory is the result of all of these, in order. */
export type Stimulus =
  | { readonly kind: 'start'; readonly context: Context }
  | { readonly kind: 'say'; readonly input: string; readonly context: Context }
  | ({ readonly kind: 'resume' } & Review)
  /** Says the last turn's outputs anew, in another language if the context names one. */
  | { readonly kind: 'rerun'; readonly context: Context }
  /** The server's undo and redo move a turn and leave properties and state as they are. */
  | { readonly kind: 'undo' | 'redo' }
  | { readonly kind: 'set-state'; readonly state: Extract<ConversationState, 'READY' | 'ENDED'> }
  /** The author's edits between turns. Without `property`, it is removed. */
  | { readonly kind: 'set-property'; readonly name: string; readonly property?: Property }
  | { readonly kind: 'set-user'; readonly userId: string }
  /** Context that goes out with the next message. */
  | { readonly kind: 'set-context'; readonly next: Context };

/** Who talks to which bot. */
export interface Participants {
  readonly conversationId: string;
  readonly userId: string;
  readonly agentId: string;
  readonly agentVersion: number;
}
