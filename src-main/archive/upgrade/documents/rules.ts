import { isInt32, isList } from '#shared/values/value';
import { writeJson } from '#shared/values/write-json';
import { changed, objectsAt, textAt, unfaithful, type Fields } from '../draft';
import { asText, fill } from '../expressions/build';
import { writePath } from '../expressions/path';
import { mayBeText, traitsOf } from '../expressions/traits';
import { isComparison, literal, nodesOf, type Expression } from '../syntax/tree';
import { conditionOf, conditionsOf, valueMatcher, type Bounds, type Test } from './conditions';
import { rulesOf } from './parts';
import { measure, testOf, type Delegate } from './path-tests';
import { setPath, withPath, type Site } from './site';

/** Gives the name of a property that will hold the result of a Qute condition when the rules run. */
export type Precompute = (rule: string, condition: string) => string;

interface RuleSite extends Site {
  readonly rule: Fields;
  readonly delegate: Delegate;
}

/** What takes the place of a condition: itself, another test, or nothing. */
type Upgrade = (site: RuleSite, condition: Fields, configs: Fields) => Test | undefined;

const OCCURRENCES = ['currentStep', 'lastStep', 'anyStep', 'never'];

const UPGRADES = new Map<string, Upgrade>([
  ['inputmatcher', (site, condition, configs) => upgradeMatcher(site, condition, configs, 'expressions')],
  ['actionmatcher', (site, condition, configs) => upgradeMatcher(site, condition, configs, 'actions')],
  ['negation', upgradeNegation],
  ['connector', upgradeConnector],
  ['occurrence', upgradeOccurrence],
  ['sizematcher', upgradeSizeMatcher],
  ['dynamicvaluematcher', upgradeValueMatcher],
]);

export function upgradeRules(site: Site, precompute: Precompute): void {
  for (const rule of rulesOf(site.draft)) {
    const delegate: Delegate = (condition) => {
      changed(
        site.draft,
        [rule],
        'A test that no condition can make is now worked out in the workflow, before the rules',
      );
      return valueMatcher(`properties.${precompute(textAt(rule, 'name'), condition)}`, { equals: 'true' });
    };
    upgradeChildren({ ...site, rule, delegate }, rule, 'all');
  }
}

function upgradeChildren(site: RuleSite, owner: Fields, logic: 'all' | 'each'): Fields[] {
  const written = objectsAt(owner, 'conditions');
  const upgraded = written.flatMap((condition) => {
    const [configs = new Map()] = objectsAt(condition, 'configs');
    const upgrade = UPGRADES.get(textAt(condition, 'type'));
    const test = upgrade ? upgrade(site, condition, configs) : condition;
    if (configs.size === 0) condition.delete('configs');
    if (objectsAt(condition, 'conditions').length === 0) condition.delete('conditions');
    if (test === undefined) return [];
    return logic === 'all' && test !== condition ? conditionsOf(test) : [conditionOf(test)];
  });
  // Several tests below one parent each bring the same guard.
  const seen = new Set<string>();
  const isNew = (condition: Fields): boolean => seen.size < seen.add(writeJson(condition)).size;
  const conditions = upgraded.filter((condition) => isNew(condition) || written.includes(condition));
  if (isList(owner.get('conditions'))) owner.set('conditions', conditions);
  return conditions;
}

function remove({ draft, rule }: RuleSite, what: string): undefined {
  unfaithful(draft, [rule], `${what} was removed from this rule. EDDI 5 skipped it, and EDDI 6 would not.`);
}

function settle({ draft, rule }: RuleSite, what: string, outcome: boolean): boolean {
  unfaithful(
    draft,
    [rule],
    `${what} was always ${outcome}. EDDI 6 refuses it, so it gave way to that outcome.`,
  );
  return outcome;
}

function upgradeMatcher(site: RuleSite, condition: Fields, configs: Fields, list: string): Test {
  if (textAt(configs, list).trim() === '') return settle(site, `A matcher without "${list}"`, true);
  if (configs.has('occurrence') && !OCCURRENCES.includes(textAt(configs, 'occurrence').trim())) {
    configs.set('occurrence', 'currentStep');
    changed(
      site.draft,
      [configs, 'occurrence'],
      'An unknown "occurrence" became "currentStep", as it was read',
    );
  }
  return condition;
}

function upgradeNegation(site: RuleSite, condition: Fields): Test | undefined {
  const { length } = objectsAt(condition, 'conditions');
  if (length !== 1) return remove(site, `A negation of ${length} conditions`);
  return upgradeChildren(site, condition, 'each').length > 0
    ? condition
    : remove(site, 'The negation of a skipped condition');
}

function upgradeConnector(site: RuleSite, condition: Fields, configs: Fields): Test {
  const isAnd = (configs.get('operator') ?? 'AND') === 'AND';
  if (!configs.has('operator')) condition.set('configs', configs.set('operator', 'AND'));
  const children = upgradeChildren(site, condition, isAnd ? 'all' : 'each');
  return children.length > 0 ? condition : settle(site, `An empty ${isAnd ? 'AND' : 'OR'}`, isAnd);
}

function upgradeOccurrence({ draft }: RuleSite, condition: Fields, configs: Fields): Test {
  if (
    boundAt(configs, 'minTimesOccurred') === undefined &&
    boundAt(configs, 'maxTimesOccurred') === undefined
  ) {
    configs.set('minTimesOccurred', '0');
    changed(draft, [condition], 'An occurrence without bounds got "minTimesOccurred": "0"');
  }
  return condition;
}

function upgradeSizeMatcher(site: RuleSite, condition: Fields, configs: Fields): Test | undefined {
  const [min, max, equal] = ['min', 'max', 'equal'].map((key) => boundAt(configs, key));
  if ((min ?? max ?? equal) === undefined) return remove(site, 'A sizematcher without bounds');
  const bounds: Bounds =
    equal === undefined
      ? { min, max }
      : { min: Math.max(equal, min ?? equal), max: Math.min(equal, max ?? equal) };
  const test = withPath(site, [configs, 'valuePath'], (value) => {
    const path = writePath(value);
    if (path === undefined)
      return rewritten(site, measure(value, bounds) ?? testOf(within(value, bounds), true, site.delegate));
    const traits = traitsOf(value);
    if (traits.type === 'list' || (mayBeText(traits) && !traits.isNumeral)) {
      unfaithful(
        site.draft,
        [configs, 'valuePath'],
        'On words or a list, this failed the turn. It now measures their length.',
      );
    }
    setPath(site, [configs, 'valuePath'], path);
    return condition;
  });
  return test ?? condition;
}

function upgradeValueMatcher(site: RuleSite, condition: Fields, configs: Fields): Test {
  const [equals, contains] = [textAt(configs, 'equals'), textAt(configs, 'contains')];
  const test = withPath(site, [configs, 'valuePath'], (value) => {
    const path = writePath(value);
    const { type, isStoredAsText } = traitsOf(value);
    if (type === 'boolean' && equals !== '' && equals !== 'true') {
      unfaithful(
        site.draft,
        [site.rule],
        `A true value matched although "equals" is "${equals}". Now "equals" counts.`,
      );
    }
    if (nodesOf(value).some(mayCutDecimal)) {
      unfaithful(
        site.draft,
        [site.rule],
        'A comparison here now takes 17.5 for 17, and measures a decimal typed as text by its length. Check that it only meets whole numbers.',
      );
    }
    if (path === undefined)
      return rewritten(site, testOf(matching(value, equals, contains), true, site.delegate));
    if (type === 'boolean' && isStoredAsText && !equals) configs.set('equals', 'true');
    setPath(site, [configs, 'valuePath'], path);
    return condition;
  });
  return test ?? condition;
}

/** Whether a `sizematcher` will compare a value that need not be a whole number. */
function mayCutDecimal(node: Expression): boolean {
  if (node.kind !== 'binary' || !isComparison(node.operator)) return false;
  const [subject, bound] = node.left.kind === 'literal' ? [node.right, node.left] : [node.left, node.right];
  const { type, isNumeral } = traitsOf(subject);
  return (
    bound.kind === 'literal' &&
    isInt32(bound.value) &&
    writePath(subject) !== undefined &&
    type !== 'decimal' &&
    !isNumeral
  );
}

function rewritten({ draft, rule }: RuleSite, test: Test): Test {
  changed(draft, [rule], 'An OGNL expression became conditions');
  return test;
}

/** What a value matcher with these settings asked of a value. */
function matching(value: Expression, equals: string, contains: string): Expression {
  const { type } = traitsOf(value);
  if (type === 'boolean')
    return equals === 'false' ? fill('!a', value) : fill('a && b', value, literal(/^(true)?$/.test(equals)));
  if (!equals && !contains) return fill('a != null', value);
  const isNumber = type === 'whole' && /^-?\d{1,9}$/.test(equals);
  const isEqual = isNumber
    ? fill('a == b', value, literal(Number(equals)))
    : fill('a == b', asText(value), literal(equals));
  return fill(
    'a || b',
    equals ? isEqual : literal(false),
    contains ? fill('a.contains(b)', value, literal(contains)) : literal(false),
  );
}

function within(value: Expression, { min, max }: Bounds): Expression {
  const bound = (pattern: string, number?: number): Expression =>
    number === undefined ? literal(true) : fill(pattern, value, literal(number));
  return fill('a && b', bound('a >= b', min), bound('a <= b', max));
}

function boundAt(configs: Fields, key: string): number | undefined {
  const text = textAt(configs, key).trim();
  return text === '' || text === '-1' ? undefined : Number(text);
}
