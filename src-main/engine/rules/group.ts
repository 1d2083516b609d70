import type { Strategy } from '#shared/documents/rules';
import type { Source } from '#shared/problems/source';
import type { Verdict } from '#shared/trace/rules';
import { TurnFailure } from '../turn/failure';
import { judge } from './condition';
import type { Rule } from './rule';
import { candidates, type RuleIndex } from './rule-index';
import type { Scene } from './scene';

export interface Group {
  readonly source: Source;
  readonly name: string | undefined;
  readonly strategy: Strategy;
  readonly rules: readonly Rule[];
  readonly index: RuleIndex;
}

export interface GroupResult {
  readonly group: Group;
  readonly fired: readonly Rule[];
  /** How many rules from the top the server tries. */
  readonly tried: number;
}

export function runGroup(group: Group, scene: Scene): GroupResult {
  const { source, name, strategy, rules } = group;
  const shortlist = scene.turn.exhaustive ? undefined : candidates(group.index, scene);
  const fired: Rule[] = [];
  let tried = rules.length;
  let evaluated = 0;
  let winner: Pick<Rule, 'name' | 'source'> | undefined;

  for (const position of shortlist ?? rules.keys()) {
    const rule = rules[position] as Rule;
    evaluated++;
    if (!tryRule(rule, scene)) continue;
    fired.push(rule);
    if (scene.turn.atStop?.({ kind: 'rule', name: rule.name, source: rule.source }, scene.turn))
      scene.forget();
    if (strategy === 'executeUntilFirstSuccess') {
      winner = { name: rule.name, source: rule.source };
      tried = position + 1;
      break;
    }
  }

  const ruledOut = tried - evaluated;
  scene.turn.note({
    kind: 'ruleGroup',
    source,
    name,
    strategy,
    ruleCount: rules.length,
    tried,
    ruledOut,
    winner,
  });
  return { group, fired, tried };
}

export function failedRules({ group, fired, tried }: GroupResult): Rule[] {
  const succeeded = new Set(fired);
  return group.rules.slice(0, tried).filter((rule) => !succeeded.has(rule));
}

function tryRule(rule: Rule, scene: Scene): boolean {
  const verdict = judge(rule, scene);
  const { source, name, actions } = rule;
  const { outcome, children: conditions } = verdict;
  scene.turn.note({ kind: 'rule', source, name, outcome, actions, conditions });
  if (outcome === 'error') throw new TurnFailure(verdict.found, culprit(verdict).source);
  return outcome === 'success';
}

/** The innermost condition on the way to an error. */
function culprit(verdict: Verdict): Verdict {
  const child = verdict.children.find(({ outcome }) => outcome === 'error');
  const inner = child && culprit(child);
  return inner && inner.type !== 'rule' ? inner : verdict;
}
