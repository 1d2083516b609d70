import type { Source } from '#shared/problems/source';

export type OutputEvent = OutputLanguageEvent | OutputChoiceEvent | DeliveryEvent;

/** An output set stayed silent because it is for another language. */
export interface OutputLanguageEvent {
  readonly kind: 'output-language';
  /** The set's `lang`. */
  readonly source: Source;
  readonly expected: string;
  /** The property `lang`; undefined while it holds no text. */
  readonly found: string | undefined;
}

/** Which entries of a set answered an action. */
export interface OutputChoiceEvent {
  readonly kind: 'output-choice';
  /** The set. */
  readonly source: Source;
  readonly action: string;
  /** Earlier turns with the action. Unless the turn is exhaustive, they are counted only if it matters. */
  readonly count: number | undefined;
  /** The `timesOccurred` values that the set has for the action, ascending. */
  readonly available: readonly number[];
  /** The one among them that spoke: the count, or else the highest. Undefined if there is none. */
  readonly timesOccurred: number | undefined;
  /** Empty if the set has no entry for the action. */
  readonly entries: readonly Source[];
}

/** An item or quick reply joined the reply. */
export interface DeliveryEvent {
  readonly kind: 'delivery';
  /** The item in its file; the output step, if it came as context. */
  readonly source: Source;
  /** Which list of the turn holds it, and where. */
  readonly list: 'output' | 'quickReplies';
  readonly position: number;
  readonly cause: DeliveryCause;
  /** Which of how many alternatives was drawn, from 0. Undefined for a quick reply that is simply listed. */
  readonly drawn: { readonly alternative: number; readonly of: number } | undefined;
}

export type DeliveryCause = { readonly action: string } | { readonly contextKey: string };
