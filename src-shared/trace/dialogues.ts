import type { Source } from '#shared/problems/source';

/** A dialogue, the greeting or the fallback took the turn. */
export interface DialogueEvent {
  readonly kind: 'dialogue';
  readonly role: 'dialogue' | 'greeting' | 'fallback';
  readonly source: Source;
  /** A dialogue goes by its first phrasing. */
  readonly name: string;
  readonly topic?: string;
  /** The one that matched. */
  readonly phrasing?: { readonly text: string; readonly source: Source };
  /** Those that the author gave it. */
  readonly actions: readonly string[];
}
