import type { ConditionConfigs, ConditionType } from '#shared/documents/rules';
import type { Source } from '#shared/problems/source';
import type { Outcome, Verdict } from '#shared/trace/rules';
import type { Need } from './cues';
import type { Rule } from './rule';
import type { Scene } from './scene';

export interface Decision {
  readonly outcome: Outcome;
  readonly found: string;
  readonly children?: readonly Verdict[];
}

/** What a condition type makes of its settings. */
export interface Test {
  readonly expected: string;
  /** The conditions that it may ask. */
  readonly children?: readonly Condition[];
  /** If one of these is unmet, the test is sure to fail, and to do nothing else. The index relies on it. */
  readonly needs?: readonly Need[];
  /** It may write to memory or fail the turn, so it has to run whenever the server would run it. */
  readonly hasEffects?: boolean;
  /** Why a dependency on the rule that holds it fails the turn. */
  readonly breaksDependencies?: string;
  decide(scene: Scene): Decision;
}

export interface Condition extends Test {
  readonly type: Verdict['type'];
  readonly source: Source;
}

/** Where a condition stands. */
export interface Site {
  readonly children: readonly Condition[];
  /** 1 directly in a rule. */
  readonly depth: number;
  /** The rules of the whole set by name. Complete only once compiling is over. */
  readonly rulesByName: ReadonlyMap<string, readonly Rule[]>;
  /** Refuses the condition, pointing at one of its settings or else at all of it. */
  refuse(code: string, message: string, setting?: string): void;
}

export type CompileCondition<Type extends ConditionType> = (
  configs: ConditionConfigs<Type>,
  site: Site,
) => Test;

const NONE: readonly Verdict[] = [];

export function decision(succeeds: boolean, found: string, children?: readonly Verdict[]): Decision {
  return { outcome: succeeds ? 'success' : 'fail', found, children };
}

export function judge(condition: Condition, scene: Scene): Verdict {
  const { type, source, expected } = condition;
  const { outcome, found, children = NONE } = condition.decide(scene);
  return { type, source, outcome, expected, found, children };
}

export function notReached({ type, source, expected, children }: Condition): Verdict {
  return {
    type,
    source,
    outcome: 'notReached',
    expected,
    found: '',
    children: children?.map(notReached) ?? NONE,
  };
}
