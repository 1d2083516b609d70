// Reads a rule back in plain words. It works on what is written, so that a half-made rule reads too.
import type { ConditionType, Occurrence } from '#shared/documents/rules';
import { listAt, textAt, valueAt, type Written } from '../kit/values';

/** Words, and the author's own names between them. */
export type Sentence = readonly (string | { readonly name: string })[];

type Setting = (key: string) => string;
type Reader = (setting: Setting, condition: Written) => Sentence;

const GAP = '…';

function words(between: TemplateStringsArray, ...parts: (Sentence | string)[]): Sentence {
  return between.flatMap((text, index) => [text, parts[index] ?? []].flat());
}

function named(name: string): Sentence {
  return name.trim() === '' ? [GAP] : [{ name }];
}

function joined(parts: readonly Sentence[], separator: string): Sentence {
  return parts.length === 0
    ? [GAP]
    : parts.flatMap((part, index) => (index > 0 ? [separator, ...part] : part));
}

const INPUT: Record<Occurrence, string> = {
  currentStep: 'the input has',
  lastStep: 'the previous input had',
  anyStep: 'any input so far had',
  never: 'no input so far had',
};

const ACTIONS: Record<Occurrence, string> = {
  currentStep: 'an earlier step emitted',
  lastStep: 'the previous turn emitted',
  anyStep: 'any turn so far emitted',
  never: 'no turn so far emitted',
};

function sequence(claims: Record<Occurrence, string>, occurrence: string, items: Sentence): Sentence {
  const [, claim = GAP] =
    Object.entries(claims).find(([key]) => key === (occurrence.trim() || 'currentStep')) ?? [];
  return words`${claim} ${items}`;
}

function inRow(items: readonly string[]): Sentence {
  return joined(items.map(named), ' directly followed by ');
}

/** Top-level commas separate, and so does whatever follows a top-level bracket. */
function expressionsIn(text: string): string[] {
  const items: string[] = [];
  let start = 0;
  let depth = 0;
  for (let at = 0; at < text.length; at++) {
    if (text[at] === '(') depth++;
    if (text[at] === ')' && --depth === 0) at++;
    else if (text[at] !== ',' || depth > 0) continue;
    items.push(text.slice(start, at));
    start = at + 1;
  }
  return trimmed([...items, text.slice(start)]);
}

function trimmed(items: readonly string[]): string[] {
  return items.map((item) => item.trim()).filter(Boolean);
}

function bounds(min: string, max: string, equal = ''): string {
  const limits =
    min === max && equal === '' ? { exactly: min } : { 'at least': min, 'at most': max, exactly: equal };
  return Object.entries(limits)
    .flatMap(([limit, bound]) => (bound === '' || Number(bound) === -1 ? [] : `${limit} ${bound}`))
    .join(' and ');
}

function counted(amount: string, noun: string): string {
  return `${amount || GAP} ${noun}${/(^| )1$/.test(amount) ? '' : 's'}`;
}

function wholeNumber(text: string): number {
  return /^[+-]?\d+$/.test(text) ? Number(text) : 1;
}

/** Anything but AND, even "and", is OR. Only a connector without an operator is AND too. */
export function needsAll(connector: Written): boolean {
  return (valueAt(connector, 'configs', 'operator') ?? 'AND') === 'AND';
}

const READERS: Record<ConditionType, Reader> = {
  inputmatcher(setting) {
    const items = expressionsIn(setting('expressions'));
    const isEmpty = items.length === 1 && /^empty\b/.test(items[0] ?? '');
    return sequence(INPUT, setting('occurrence'), isEmpty ? ['an empty list of expressions'] : inRow(items));
  },
  actionmatcher(setting) {
    const items = trimmed(setting('actions').split(','));
    return sequence(
      ACTIONS,
      setting('occurrence'),
      items.join() === 'empty' ? ['an empty list of actions'] : inRow(items),
    );
  },
  contextmatcher(setting) {
    const entry = words`the context ${named(setting('contextKey'))}`;
    const type = setting('contextType').trim();
    if (type === 'expressions') return words`${entry} has ${inRow(expressionsIn(setting('expressions')))}`;
    if (type !== 'object') return words`${entry} is ${named(setting('string'))}`;
    const value = setting('objectValue') ? named(setting('objectValue')) : 'a value';
    return words`${entry} has ${value} at ${named(setting('objectKeyPath'))}`;
  },
  connector: (_, condition) => listOf(condition, needsAll(condition) ? ' and ' : ' or '),
  negation(_, condition) {
    if (listAt(condition, 'conditions').length > 1) return words`not all of (${listOf(condition, '; ')})`;
    return words`it is not so that (${readCondition(valueAt(condition, 'conditions', 0))})`;
  },
  occurrence(setting) {
    const turns = counted(bounds(setting('minTimesOccurred'), setting('maxTimesOccurred')), 'turn');
    return words`the rule ${named(setting('behaviorRuleName'))} has fired in ${turns}`;
  },
  dependency: (setting) => words`the conditions of the rule ${named(setting('reference'))} hold`,
  dynamicvaluematcher(setting) {
    const tests = Object.entries({ is: setting('equals'), contains: setting('contains') }).flatMap(
      ([verb, text]) => (text === '' ? [] : [words`${verb} ${named(text)}`]),
    );
    return words`${named(setting('valuePath'))} ${tests.length > 0 ? joined(tests, ' or ') : 'is set and not false'}`;
  },
  sizematcher(setting) {
    const range = bounds(setting('min'), setting('max'), setting('equal'));
    return words`the size or number of ${named(setting('valuePath'))} is ${range || GAP}`;
  },
  contentTypeMatcher(setting) {
    const attachments = counted(`at least ${Math.max(1, wholeNumber(setting('minCount')))}`, 'attachment');
    return words`the turn has ${attachments} of the type ${named(setting('mimeType'))}`;
  },
  deploymentContext(setting) {
    const place = words`the server runs in ${setting('when').trim() ? named(setting('when')) : 'any environment'}`;
    if (setting('tagMatches').trim() === '') return place;
    return words`${place} with the agent tagged ${named(setting('tagMatches'))} (which it never is)`;
  },
  capabilityMatch(setting) {
    const agents = counted(`at least ${wholeNumber(setting('minResults'))}`, 'agent');
    return words`the skill ${named(setting('skill'))} is offered by ${agents}`;
  },
};

function readCondition(condition: Written): Sentence {
  const type = textAt(condition, 'type');
  if (!Object.hasOwn(READERS, type)) return [GAP];
  return READERS[type as ConditionType]((key) => textAt(condition, 'configs', key), condition);
}

function listOf(owner: Written, separator: string): Sentence {
  const conditions = listAt(owner, 'conditions');
  const parts = conditions.map((condition) => {
    const sentence = readCondition(condition);
    const isCompound = textAt(condition, 'type') === 'connector' || sentence.includes(' or ');
    return isCompound && conditions.length > 1 ? words`(${sentence})` : sentence;
  });
  return joined(parts, separator);
}

export function readRule(rule: Written): Sentence {
  const actions = listAt(rule, 'actions').map((action) => named(textAt(action)));
  const outcome = actions.length > 0 ? words`emit ${joined(actions, ', ')}` : 'emit nothing';
  if (listAt(rule, 'conditions').length === 0) return words`Whenever this rule is tried, ${outcome}.`;
  return words`When ${listOf(rule, ' and ')}, ${outcome}.`;
}

export function printSentence(sentence: Sentence): string {
  return sentence.map((part) => (typeof part === 'string' ? part : part.name)).join('');
}
