import type { Stimulus } from '#shared/conversation/stimulus';
import type { Source } from '#shared/problems/source';
import type { Explanation } from '#shared/trace/explanation';
import type { Coverage } from './results';
import type { WrittenDecision } from './test-file';

export type DiscoveryKind =
  'silent-turn' | 'dead-quick-reply' | 'error' | 'not-found' | 'unreached-rule' | 'no-mock';

/** Something that the user does, under a scenario of the mocks. */
export interface Move {
  readonly stimulus: Stimulus;
  readonly scenario: string | undefined;
  /** Of a test's verdict. Their calls get ids only when the turn before has run. */
  readonly decisions?: readonly WrittenDecision[];
}

export interface Discovery {
  readonly kind: DiscoveryKind;
  readonly message: string;
  readonly source: Source;
  /** The shortest one found that shows it, from its start. Empty for a rule that was never reached. */
  readonly conversation: readonly Move[];
  readonly why: readonly Explanation[];
}

export interface Exploration {
  readonly discoveries: readonly Discovery[];
  readonly coverage: Coverage;
  readonly turns: number;
  /** False if a bound ended the walk with moves still untried. */
  readonly isComplete: boolean;
}

/** A missing mock limits the walk, but is nothing wrong with the bot. */
export function isFault({ kind }: Discovery): boolean {
  return kind !== 'no-mock';
}
