// Conditions in a row, asked from left to right until the answer is certain.
import type { Outcome, Verdict } from '#shared/trace/rules';
import { decision, judge, notReached, type Condition, type Decision } from './condition';
import type { Need } from './cues';
import type { Scene } from './scene';

export interface Row {
  readonly children: readonly Verdict[];
  /** The verdict that ended the row, if one did. */
  readonly decisive: Verdict | undefined;
}

export function judgeUntil(
  conditions: readonly Condition[],
  scene: Scene,
  ends: (outcome: Outcome) => boolean,
): Row {
  const children: Verdict[] = [];
  let decisive: Verdict | undefined;
  for (const condition of conditions) {
    const verdict = decisive ? notReached(condition) : judge(condition, scene);
    if (!decisive && (verdict.outcome === 'error' || ends(verdict.outcome))) decisive = verdict;
    children.push(verdict);
  }
  return { children, decisive };
}

export function allOf(conditions: readonly Condition[], scene: Scene): Decision {
  const { children, decisive } = judgeUntil(conditions, scene, (outcome) => outcome !== 'success');
  if (!decisive) return decision(true, children.length > 0 ? 'all hold' : 'no conditions', children);
  if (decisive.outcome === 'error') return passOn(decisive, children);
  return decision(false, notTrue(decisive), children);
}

export function anyOf(conditions: readonly Condition[], scene: Scene): Decision {
  const { children, decisive } = judgeUntil(conditions, scene, (outcome) => outcome === 'success');
  if (!decisive) return decision(false, 'none holds', children);
  return decisive.outcome === 'error'
    ? passOn(decisive, children)
    : decision(true, decisive.expected, children);
}

/** Makes a child's outcome and reason the parent's. */
export function passOn({ outcome, found }: Verdict, children: readonly Verdict[]): Decision {
  return { outcome, found, children };
}

export function notTrue({ outcome, expected }: Verdict): string {
  return `${outcome === 'undecided' ? 'undecided' : 'not true'}: ${expected}`;
}

/** Past a condition with effects nothing counts: that one has to run even if a later one is sure to fail. */
export function needsOfAll(conditions: readonly Condition[]): Need[] {
  const end = conditions.findIndex(({ hasEffects }) => hasEffects);
  return conditions.slice(0, end < 0 ? undefined : end + 1).flatMap(({ needs }) => needs ?? []);
}

export function needsOfAny(conditions: readonly Condition[]): Need[] {
  const choices = conditions.map(({ needs }) => needs?.at(-1));
  return choices.every((need) => need !== undefined) ? [choices.flat()] : [];
}

export function haveEffects(conditions: readonly Condition[]): boolean {
  return conditions.some(({ hasEffects }) => hasEffects);
}
