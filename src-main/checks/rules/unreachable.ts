// Rules that never get their turn, because an earlier rule of their group fires whenever they would.
import { printExpression } from '#main/engine/expressions/expression';
import type { Document } from '#shared/documents/kinds';
import type { ConditionContent } from '#shared/documents/rules';
import { addTo } from '#shared/grouping';
import { cached } from '../cached';
import { eachOfKind } from '../family';
import { warning, type Fix } from '../warning';
import {
  conditionsOfType,
  expressionsWantedBy,
  headOf,
  outlineOf,
  titleOf,
  type PlacedRule,
} from './outline';

/** Each rule that cannot fire, with the rule that takes its place. */
export const shadowedRules = cached(
  (document: Document<'rules'>): ReadonlyMap<PlacedRule, PlacedRule> =>
    new Map(
      outlineOf(document).groups.flatMap(({ stopsAtFirst, rules }) => (stopsAtFirst ? shadowsIn(rules) : [])),
    ),
);

export const unreachableRules = eachOfKind('rules', (document) => {
  const outline = outlineOf(document);
  // A dependency tests a rule's conditions whether it fired or not.
  const dependedOn = new Set(conditionsOfType(outline, 'dependency').map(({ configs }) => configs.reference));
  return [...shadowedRules(document)]
    .filter(([rule]) => !dependedOn.has(rule.name))
    .map(([rule, earlier]) => {
      const reason = earlier.conditions.length > 0 ? 'fires whenever this one would' : 'has no conditions';
      const message = `This rule never fires: its group stops at ${titleOf(earlier)}, which ${reason}. Put the more specific rule first, or into a group of its own.`;
      return warning('unreachable-rule', headOf(rule), message, reorder(rule, earlier));
    });
});

function reorder(rule: PlacedRule, earlier: PlacedRule): Fix | undefined {
  // Swapping two rules that shadow each other would only move the warning.
  if (implies(earlier, keysOf(rule))) return undefined;
  const edit = { kind: 'move', source: rule.source, to: earlier.source.path } as const;
  return { title: `Move before ${titleOf(earlier)}`, edits: [edit] };
}

/** Each rule is filed under its rarest condition, so that a later rule is compared with only a few. */
function shadowsIn(rules: readonly PlacedRule[]): [PlacedRule, PlacedRule][] {
  const counts = new Map<string, number>();
  for (const key of rules.flatMap(keysOf)) counts.set(key, (counts.get(key) ?? 0) + 1);
  const byRarity = (left: string, right: string): number =>
    (counts.get(left) ?? 0) - (counts.get(right) ?? 0);

  const filed = new Map<string, PlacedRule[]>();
  return rules.flatMap((rule): [PlacedRule, PlacedRule][] => {
    const earlier = ['', ...impliedKeysOf(rule)]
      .flatMap((key) => filed.get(key) ?? [])
      .find((candidate) => implies(rule, keysOf(candidate)));
    if (earlier) return [[rule, earlier]];
    addTo(filed, [...keysOf(rule)].sort(byRarity)[0] ?? '', rule);
    return [];
  });
}

function implies(rule: PlacedRule, keys: readonly string[]): boolean {
  return keys.every((key) => impliedKeysOf(rule).has(key));
}

const keysOf = cached(({ conditions }: PlacedRule) => conditions.map(keyOf));

/** Where `drink(tea)` holds, so do `drink(*)` and `*`. */
const impliedKeysOf = cached((rule: PlacedRule): ReadonlySet<string> => {
  const wider = rule.conditions.flatMap(({ type, configs }) => {
    if (type !== 'inputmatcher' || configs.occurrence === 'never') return [];
    return expressionsWantedBy(configs)
      .filter(({ name }) => name !== 'empty')
      .flatMap((wanted) => {
        const open = { ...wanted, args: wanted.args.map(() => ({ name: '*', args: [] })) };
        return [printExpression(wanted), printExpression(open), '*'];
      })
      .map((text) => `${configs.occurrence} ${text}`);
  });
  return new Set([...keysOf(rule), ...wider]);
});

function keyOf(condition: ConditionContent): string {
  if (condition.type !== 'inputmatcher') return JSON.stringify(condition);
  const { configs } = condition;
  return `${configs.occurrence} ${expressionsWantedBy(configs).map(printExpression).join(', ')}`;
}
