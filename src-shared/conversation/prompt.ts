// A prompt that knows where each of its parts comes from.
import type { Source } from '#shared/problems/source';
import type { ModelMessage } from './model';

export type PromptOrigin =
  /** The author wrote it there, perhaps as a template. */
  | { readonly kind: 'written'; readonly source: Source }
  /** The setting at `source` added it. Any wording of its own is Botbench's, and the server's differs. */
  | { readonly kind: 'added'; readonly source: Source }
  /** Counts the turns of the server's memory, from 0 for the opening. */
  | { readonly kind: 'history'; readonly turn: number }
  | { readonly kind: 'model' }
  | { readonly kind: 'tool'; readonly callId: string };

export interface PromptPart {
  readonly text: string;
  readonly origin: PromptOrigin;
}

/** The texts of `parts`, one after another, are exactly the message's text. */
export type PromptMessage = ModelMessage & { readonly parts: readonly PromptPart[] };
