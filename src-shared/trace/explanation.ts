import type { Source, Span } from '#shared/problems/source';

export type Cause =
  | 'happened'
  /** A condition of the rule failed. */
  | 'condition'
  /** A rule further up won the group. */
  | 'earlier-rule'
  /** The turn stopped, paused or failed before it came up. */
  | 'step-not-run'
  /** No workflow of the agent has the file. */
  | 'not-in-workflow'
  | 'language'
  /** Its action was not there when the step ran. */
  | 'no-action'
  /** Another entry for the action fits `timesOccurred` better. */
  | 'times-occurred'
  /** Actions were emitted, and no output answers them. */
  | 'no-output'
  | 'no-rule';

export interface Phrase {
  readonly sentence: string;
  /** The parts of the sentence that name something written in a file, in their order. */
  readonly links: readonly (Span & { readonly source: Source })[];
}

/** Why something did or did not happen in a turn. */
export interface Explanation extends Phrase {
  readonly cause: Cause;
  /** The place to look at: the condition, the winning rule, the step. */
  readonly source: Source;
  /** What lies behind it, such as the rules that could have emitted a missing action. */
  readonly because: readonly Explanation[];
}
