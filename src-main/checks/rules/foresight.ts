// What can be told of a turn without running it. `undefined` stands for "that depends".
import { expressionsMatch, wrap, type Expression } from '#main/engine/expressions/expression';
import { containsRun } from '#main/engine/rules/sequence';
import { RESERVED_ACTIONS } from '#shared/conversation/actions';
import type { ConditionContent } from '#shared/documents/rules';
import { actionsWantedBy, expressionsWantedBy, type RuleStep } from './outline';

type Verdict = boolean | undefined;

export interface Outlook {
  /** The ways in which the parser may read this turn's input. The previous turn had none. */
  readonly readings: readonly (readonly Expression[])[];
  /** The actions that this turn may have so far, and that the previous one may have had. */
  readonly actions: ReadonlySet<string>;
  readonly lastActions?: ReadonlySet<string>;
}

export const FIRST_TURN: Outlook = { readings: [[]], actions: new Set([RESERVED_ACTIONS.start]) };

/** The second turn, in which the user types something that no dictionary knows. */
export function gibberishAfterGreeting(steps: readonly RuleStep[]): Outlook {
  // No author writes a NUL, so only a wildcard matches this token.
  const readings = [[wrap('unknown', '\0')], []];
  return { readings, actions: new Set(), lastActions: possibleActions(steps, FIRST_TURN) };
}

/** The actions that the turn may have after these steps. */
export function possibleActions(steps: readonly RuleStep[], outlook: Outlook): ReadonlySet<string> {
  return steps.reduce((actions, { rules, expressionsAsActions }) => {
    const sofar = { ...outlook, actions };
    const emitted = rules.flatMap((rule) => (allHold(rule.conditions, sofar) === false ? [] : rule.actions));
    const parsed = expressionsAsActions ? outlook.readings.flat().map(({ name }) => name) : [];
    return new Set([...actions, ...emitted, ...parsed]);
  }, outlook.actions);
}

export function allHold(conditions: readonly ConditionContent[], outlook: Outlook): Verdict {
  return combine(conditions, false, (condition) => holds(condition, outlook));
}

/** One `decisive` verdict settles the matter: false for AND, true for OR. */
function combine<Item>(items: readonly Item[], decisive: boolean, judge: (item: Item) => Verdict): Verdict {
  let result: Verdict = !decisive;
  for (const item of items) {
    const verdict = judge(item);
    if (verdict === decisive) return decisive;
    if (verdict === undefined) result = undefined;
  }
  return result;
}

function holds({ type, configs, conditions }: ConditionContent, outlook: Outlook): Verdict {
  if (type === 'connector')
    return combine(conditions, (configs.operator ?? 'AND') !== 'AND', (child) => holds(child, outlook));
  if (type === 'negation') return not(allHold(conditions, outlook));
  if (type !== 'inputmatcher' && type !== 'actionmatcher') return undefined;

  const isFirst = outlook.lastActions === undefined;
  if (configs.occurrence === 'lastStep' && isFirst) return false;
  if (configs.occurrence === 'anyStep' || configs.occurrence === 'never') return undefined;
  const isCurrent = configs.occurrence === 'currentStep';
  if (type === 'inputmatcher')
    return hasInput(expressionsWantedBy(configs), isCurrent ? outlook.readings : [[]]);

  const wanted = actionsWantedBy(configs);
  if (wanted.join() === RESERVED_ACTIONS.start && isFirst) return true;
  const possible = isCurrent ? outlook.actions : outlook.lastActions;
  return wanted.every((action) => action === 'empty' || possible?.has(action)) ? undefined : false;
}

function hasInput(wanted: readonly Expression[], readings: Outlook['readings']): Verdict {
  const acceptsNothing = wanted.length === 1 && wanted[0]?.name === 'empty';
  const matching = readings.filter((reading) =>
    reading.length === 0 ? acceptsNothing : containsRun(reading, wanted, expressionsMatch),
  );
  return matching.length === readings.length ? true : matching.length === 0 ? false : undefined;
}

function not(verdict: Verdict): Verdict {
  return verdict === undefined ? undefined : !verdict;
}
