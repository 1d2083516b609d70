// Why rules fired or did not. A rule step notes the rules of a group, then that group, and last its actions.
import type { ConditionType, Strategy } from '#shared/documents/rules';
import type { Source } from '#shared/problems/source';

export type RuleEvent = RuleTriedEvent | RuleGroupEvent | RuleActionsEvent;

/**
 * - `undecided`: a sizematcher without bounds, or a negation that reached one. Rules take it as `fail`.
 * - `error`: it fails the turn, and `found` says why.
 * - `notReached`: an earlier condition had settled the matter.
 */
export type Outcome = 'success' | 'fail' | 'undecided' | 'error' | 'notReached';

/** A condition's decision, with its reason. */
export interface Verdict {
  /** The children of a dependency are the rules that it names, and have the type `rule`. */
  readonly type: ConditionType | 'rule';
  readonly source: Source;
  readonly outcome: Outcome;
  /** A statement that holds on success: `the input has drink(tea)`. */
  readonly expected: string;
  /** What was there: `greeting(hello)`. Empty if the condition was not reached. */
  readonly found: string;
  readonly children: readonly Verdict[];
}

export interface RuleTriedEvent {
  readonly kind: 'rule';
  readonly source: Source;
  readonly name: string;
  /** `success` means that it fired. */
  readonly outcome: Outcome;
  /** What the rule emits if it fires. */
  readonly actions: readonly string[];
  /** One for each of its conditions. */
  readonly conditions: readonly Verdict[];
}

export interface RuleGroupEvent {
  readonly kind: 'ruleGroup';
  readonly source: Source;
  readonly name: string | undefined;
  readonly strategy: Strategy;
  readonly ruleCount: number;
  /** The server tries this many rules from the top. Those below the winner are not tried. */
  readonly tried: number;
  /** How many of those have no event, because the index ruled them out. 0 in an exhaustive turn. */
  readonly ruledOut: number;
  /** The rule that ended a first-success group. */
  readonly winner: { readonly name: string; readonly source: Source } | undefined;
}

export interface RuleActionsEvent {
  readonly kind: 'ruleActions';
  readonly source: Source;
  readonly fromRules: readonly string[];
  /** The names that `expressionsAsActions` added. */
  readonly fromExpressions: readonly string[];
  /** Earlier actions of the turn that `appendActions: false` erased. */
  readonly erased: readonly string[];
}
