// Why a rule fired or did not. The verdicts are the engine's own; this only picks the one that decided.
import { expressionsMatch, readExpressions, type Expression } from '#main/engine/expressions/expression';
import { slotsOf } from '#main/outline/slots';
import type { Document } from '#shared/documents/kinds';
import type { RuleContent } from '#shared/documents/rules';
import { Refusal } from '#shared/problems/refusal';
import { isSameSource, sourceKey, type Source } from '#shared/problems/source';
import type { Explanation } from '#shared/trace/explanation';
import type { RuleTriedEvent, Verdict } from '#shared/trace/rules';
import type { StepTrace } from '#shared/trace/trace';
import { eventsIn, explanation, named, runsWith, whyNeverReached, type Course } from './course';
import { link, phrase } from './phrase';

export interface PlacedRule extends RuleContent {
  readonly source: Source;
}

export function rulesIn({ file, content }: Document<'rules'>): PlacedRule[] {
  return content.behaviorGroups.flatMap(({ behaviorRules }, group) =>
    behaviorRules.map((rule, at) => ({
      ...rule,
      source: { file, path: ['behaviorGroups', group, 'behaviorRules', at] },
    })),
  );
}

export function whyRule(course: Course, rule: Pick<PlacedRule, 'name' | 'source'>): Explanation {
  const { source } = rule;
  const runs = runsWith(course, source.file);
  const tries = runs.flatMap((run) => {
    const tried = triesIn(run).get(sourceKey(source));
    return tried ? [{ tried, run }] : [];
  });
  const fired = tries.find(({ tried }) => tried.outcome === 'success');
  // A step that fails stores nothing, not even the rules that had fired in it.
  if (fired && !hasFailed(fired.run))
    return explanation('happened', source, phrase`${named(rule)} fired${reasonForFiring(fired.tried)}.`);
  const failed = !fired && tries.at(-1);
  if (failed) return whyFailed(course, failed.tried, failed.run);

  const group = { file: source.file, path: source.path.slice(0, 2) };
  const winner =
    !fired && eventsIn(runs, 'ruleGroup').findLast((event) => isSameSource(event.source, group))?.winner;
  if (winner) {
    const sentence = phrase`${named(rule)} was not tried, because ${named(winner)} comes earlier in its group and fired.`;
    return explanation('earlier-rule', winner.source, sentence);
  }
  return whyNeverReached(course, phrase`${named(rule)} ${fired ? 'had no effect' : 'was not tried'}`, source);
}

export function ruleAt(document: Document | undefined, { file, path }: Source): PlacedRule {
  const groups = document?.kind === 'rules' ? (document as Document<'rules'>).content.behaviorGroups : [];
  const rule = groups[Number(path[1])]?.behaviorRules[Number(path[3])];
  if (rule)
    return {
      ...rule,
      source: { file, path: ['behaviorGroups', Number(path[1]), 'behaviorRules', Number(path[3])] },
    };
  throw new Refusal('missing', `There is no rule at that place of ${file}. Save the file, and ask again.`);
}

/** The condition that settled a failure: the first that failed, and inside it, the first again. */
export function culpritOf(conditions: readonly Verdict[]): Verdict | undefined {
  const failed = conditions.find(({ outcome }) => outcome !== 'success' && outcome !== 'notReached');
  if (!failed || failed.type === 'negation') return failed;
  const failures = failed.children.filter(({ outcome }) => outcome !== 'success' && outcome !== 'notReached');
  // Where several failed, any one of them would have done, so the whole is to blame.
  return (failures.length === 1 && culpritOf(failures)) || failed;
}

/** The expressions that a failed condition, or any alternative inside it, looks for in the input. */
export function wantedBy(course: Course, verdict: Verdict): Expression[] {
  if (verdict.type === 'negation') return [];
  if (verdict.type !== 'inputmatcher') return verdict.children.flatMap((child) => wantedBy(course, child));
  const { occurrence, expressions = '' } = configsOf(course, verdict);
  return occurrence === 'currentStep' ? readExpressions(expressions) : [];
}

interface MatcherConfigs {
  readonly expressions?: string;
  readonly actions?: string;
  readonly occurrence?: string;
}

export function configsOf({ bot }: Course, { source: { file, path } }: Verdict): MatcherConfigs {
  const configs = [...path, 'configs'].reduce<unknown>(
    (value, key) => (value as Record<string, unknown> | undefined)?.[key],
    bot.documents.get(file)?.content,
  );
  return configs ?? {};
}

/** In the order of the turn. */
export function firedIn({ trace }: Course): RuleTriedEvent[] {
  const runs = trace.steps.filter((run) => !hasFailed(run));
  return eventsIn(runs, 'rule').filter(({ outcome }) => outcome === 'success');
}

function whyFailed(
  course: Course,
  { name, source, conditions }: RuleTriedEvent,
  run: StepTrace,
): Explanation {
  const culprit = culpritOf(conditions);
  if (!culprit || culprit.outcome === 'error') {
    return explanation(
      'condition',
      culprit?.source ?? source,
      phrase`${named({ name, source })} failed the turn: ${culprit?.found ?? course.failure?.message ?? ''}`,
    );
  }
  const earlier = course.trace.steps.slice(0, course.trace.steps.indexOf(run));
  const wanted = wantedBy(course, culprit);
  const skipped =
    wanted.length > 0 &&
    eventsIn(earlier, 'skipped-dictionary').find((event) => defines(course, event.source.file, wanted));
  const sentence = phrase`${named({ name, source })} did not fire: it expected that ${link(culprit.expected, culprit.source)}, but found ${foundBy(culprit)}.`;
  if (skipped) {
    const { dictionaryLanguage, userLanguage, source } = skipped;
    const reason = phrase`${link(source.file, source)} is for the language "${dictionaryLanguage}", and the user's is "${userLanguage}".`;
    return explanation('language', source, phrase`${sentence} ${reason}`);
  }
  const isUnparsed = wanted.length > 0 && !earlier.some(({ type }) => type === 'parser');
  return explanation(
    'condition',
    culprit.source,
    isUnparsed ? phrase`${sentence} No parser runs before its step.` : sentence,
  );
}

/** Alternatives usually all looked at the same thing, which says more than that none of them held. */
function foundBy({ type, found, children }: Verdict): string {
  const seen = new Set(children.filter(({ outcome }) => outcome !== 'notReached').map(foundBy));
  return (type === 'connector' || type === 'negation') && seen.size === 1 ? ([...seen][0] ?? found) : found;
}

function reasonForFiring({ conditions }: RuleTriedEvent): string {
  return conditions.length === 0
    ? ', as it has no conditions'
    : `, because ${conditions.flatMap(claimsMet).join(' and ')}`;
}

/** Of alternatives, only the one that held. */
function claimsMet({ type, outcome, expected, children }: Verdict): string[] {
  if (outcome !== 'success') return [];
  return type === 'connector' ? children.flatMap(claimsMet) : [expected];
}

function defines({ bot }: Course, file: string, wanted: readonly Expression[]): boolean {
  const dictionary = bot.documents.get(file);
  return (dictionary ? slotsOf(dictionary) : []).some(({ text }) =>
    readExpressions(text).some((meaning) => wanted.some((each) => expressionsMatch(each, meaning))),
  );
}

function hasFailed({ events }: StepTrace): boolean {
  const last = events.at(-1);
  return last?.kind === 'note' && last.level === 'error';
}

const triesByRun = new WeakMap<StepTrace, Map<string, RuleTriedEvent>>();

function triesIn(run: StepTrace): ReadonlyMap<string, RuleTriedEvent> {
  let tries = triesByRun.get(run);
  if (!tries)
    triesByRun.set(
      run,
      (tries = new Map(eventsIn([run], 'rule').map((event) => [sourceKey(event.source), event]))),
    );
  return tries;
}
