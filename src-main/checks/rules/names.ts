// The names of rules, and the conditions that refer to them.
import { addTo } from '#shared/grouping';
import type { Finding } from '#shared/problems/problem';
import { eachOfKind, eachPipeline } from '../family';
import { guesser } from '../near-miss';
import { absence, changeTo, warning } from '../warning';
import {
  conditionsOfType,
  headOf,
  outlineOf,
  ruleStepsOf,
  settingOf,
  type PlacedCondition,
  type PlacedRule,
  type RuleOutline,
} from './outline';
import { shadowedRules } from './unreachable';

export const ruleNames = eachOfKind('rules', (document) => {
  const outline = outlineOf(document);
  return [duplicateNames, unknownReferences, circles, bareConnectors].flatMap((inspect) => inspect(outline));
});

function duplicateNames({ rules }: RuleOutline): Finding[] {
  const seen = new Set<string>();
  return rules.flatMap((rule) => {
    const isRepeated = rule.name !== '' && seen.has(rule.name);
    seen.add(rule.name);
    if (!isRepeated) return [];
    const message = `An earlier rule is called "${rule.name}" too. The server counts and records them as one. Rename one of them.`;
    return warning('duplicate-rule-name', headOf(rule), message);
  });
}

function unknownReferences(outline: RuleOutline): Finding[] {
  const names = new Set(outline.rules.map(({ name }) => name));
  const guess = guesser(() => [...names]);
  return conditionsOfType(outline, 'dependency').flatMap((condition) => {
    const { reference } = condition.configs;
    if (reference !== undefined && names.has(reference)) return [];
    const source = settingOf(condition, 'reference');
    const meant = guess(reference ?? '');
    const remedy = meant ? `Did you mean "${meant}"?` : 'Name a rule of this file in "reference".';
    const message = `No rule in this rule set is called "${reference ?? ''}", so this dependency never succeeds. ${remedy}`;
    return warning('unknown-rule', source, message, meant ? changeTo(source, meant) : undefined);
  });
}

type Dependency = PlacedCondition<'dependency'>;

function circles(outline: RuleOutline): Finding[] {
  const from = ({ rule }: Dependency): string => rule.name;
  const to = ({ configs }: Dependency): string | undefined => configs.reference;
  const circular = withoutDeadEnds(
    withoutDeadEnds(conditionsOfType(outline, 'dependency'), from, to),
    to,
    from,
  );
  return circular.map((condition) => {
    const message = `Depending on "${to(condition)}" leads round in a circle, which fails the turn. Write out the conditions in one of these rules.`;
    return warning('dependency-circle', settingOf(condition, 'reference'), message);
  });
}

/** Drops each link that leads to a rule from which no link goes on, until there is no such link. */
function withoutDeadEnds(
  links: readonly Dependency[],
  start: (link: Dependency) => string | undefined,
  end: (link: Dependency) => string | undefined,
): Dependency[] {
  const leaving = new Map<string | undefined, number>();
  const arriving = new Map<string | undefined, Dependency[]>();
  for (const link of links) {
    leaving.set(start(link), (leaving.get(start(link)) ?? 0) + 1);
    addTo(arriving, end(link), link);
  }
  // A Set's loop also visits what is added on the way.
  const dropped = new Set(links.filter((link) => !leaving.has(end(link))));
  for (const link of dropped) {
    const left = (leaving.get(start(link)) ?? 0) - 1;
    leaving.set(start(link), left);
    if (left === 0) arriving.get(start(link))?.forEach((earlier) => dropped.add(earlier));
  }
  return links.filter((link) => !dropped.has(link));
}

function bareConnectors(outline: RuleOutline): Finding[] {
  const dependedOn = new Set(conditionsOfType(outline, 'dependency').map(({ configs }) => configs.reference));
  return conditionsOfType(outline, 'connector')
    .filter(({ configs, rule }) => configs.operator === undefined && dependedOn.has(rule.name))
    .map((condition) =>
      warning(
        'bare-connector',
        { ...condition.source, path: [...condition.source.path, 'type'] },
        'Another rule depends on this one, and a connector without an operator then fails the turn. Set "operator" to AND.',
        changeTo(settingOf(condition, 'operator'), 'AND', 'Set the operator to AND'),
      ),
    );
}

/** An occurrence counts rules of all of the agent's rule sets. */
export const countedRules = eachPipeline((pipeline) => {
  const steps = ruleStepsOf(pipeline);
  const counters = steps.flatMap((step) => conditionsOfType(step, 'occurrence'));
  if (counters.length === 0) return [];

  const byName = new Map<string, PlacedRule[]>();
  for (const rule of steps.flatMap(({ rules }) => rules)) addTo(byName, rule.name, rule);
  const shadowed = new Set(steps.flatMap(({ document }) => [...shadowedRules(document).keys()]));
  const guess = guesser(() => [...byName.keys()]);

  return counters.flatMap((condition) => {
    const name = condition.configs.behaviorRuleName;
    const source = settingOf(condition, 'behaviorRuleName');
    const rules = byName.get(name);
    if (!rules) {
      const meant = guess(name);
      const remedy = meant ? `Did you mean "${meant}"?` : 'Name one of the agent’s rules.';
      const message = `No rule is called "${name}", so its count is always 0. ${remedy}`;
      return absence('unknown-rule', source, message, meant ? changeTo(source, meant) : undefined);
    }
    if (rules.every((rule) => shadowed.has(rule))) {
      const message = `"${name}" never fires, so its count is always 0. Move it before the rule that hides it.`;
      return absence('unknown-rule', source, message);
    }
    const files = [...new Set(rules.map((rule) => rule.source.file))];
    if (files.length === 1) return [];
    const message = `Rules in ${files.join(' and ')} are called "${name}", and all of them count here. Give them different names.`;
    return warning('duplicate-rule-name', source, message);
  });
});
