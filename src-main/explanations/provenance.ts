import type { Provenance } from '#shared/contract/why';
import { isWithin, sourceKey, type Source } from '#shared/problems/source';
import type { DeliveryEvent } from '#shared/trace/output';
import type { RuleTriedEvent, Verdict } from '#shared/trace/rules';
import { isList } from '#shared/values/value';
import { eventsIn, type Course } from './course';
import { whyDialogue } from './dialogues';
import { configsOf, firedIn, whyRule } from './rules';

/** Where an item of the turn's reply came from. */
export function provenanceOf(course: Course, list: DeliveryEvent['list'], position: number): Provenance {
  const { steps } = course.trace;
  const delivery = eventsIn(steps, 'delivery').findLast(
    (event) => event.list === list && event.position === position,
  );
  const action = delivery && 'action' in delivery.cause ? delivery.cause.action : undefined;
  const built = eventsIn(steps, 'http-built').filter(({ target }) => action === undefined && target === list);
  const writer = steps.find(({ writes }) => {
    const written = writes.get(list);
    return isList(written) && written.length > position;
  });
  const makers = (delivery ? built : writer ? [writer] : []).map(({ source }) => source);
  const places = delivery && action !== undefined ? [delivery.source] : makers;
  const isOwn = ({ source }: { source: Source }): boolean => places.some((place) => isWithin(source, place));
  const isOwnAnswer = ({ source }: { source: Source }): boolean =>
    places.some((place) => isWithin(place, source));
  const calls = eventsIn(steps, 'http-call').filter((call) => makers.some((at) => isWithin(at, call.source)));
  const actions = action === undefined ? calls.map((call) => call.action) : [action];
  const answer = eventsIn(steps, 'dialogue').find(
    (event) => isOwnAnswer(event) || event.actions.some((each) => actions.includes(each)),
  );
  // A rerun renders the same templates once more.
  const templates = new Map(
    eventsIn(steps, 'template')
      .filter(isOwn)
      .map((event) => [sourceKey(event.source) + event.template, event]),
  );
  // A tool loop says the same of each of its requests.
  const notes = new Map(
    eventsIn(steps, 'note')
      .filter(isOwn)
      .map((note) => [note.message, note]),
  );
  return {
    input: course.turn.fields.input,
    parse: eventsIn(steps, 'parse').at(-1),
    dialogue: answer && whyDialogue(course, answer),
    rules: rulesBehind(course, actions).map((rule) => whyRule(course, rule)),
    choice: eventsIn(steps, 'output-choice').findLast(({ entries }) =>
      entries.some((entry) => delivery && isWithin(delivery.source, entry)),
    ),
    delivery,
    makers,
    templates: [...templates.values()],
    notes: [...notes.values()],
  };
}

/** Walks back through the turn: a rule that waited for an action leads on to the rules that emitted that. */
function rulesBehind(course: Course, actions: readonly string[]): RuleTriedEvent[] {
  const wanted = new Set(actions);
  const rules: RuleTriedEvent[] = [];
  for (const rule of firedIn(course).reverse()) {
    if (!rule.actions.some((action) => wanted.has(action))) continue;
    rules.unshift(rule);
    for (const action of rule.conditions.flatMap((verdict) => awaitedBy(course, verdict))) wanted.add(action);
  }
  return rules;
}

function awaitedBy(course: Course, verdict: Verdict): string[] {
  if (verdict.outcome !== 'success' || verdict.type === 'negation') return [];
  if (verdict.type !== 'actionmatcher') return verdict.children.flatMap((child) => awaitedBy(course, child));
  const { occurrence, actions = '' } = configsOf(course, verdict);
  return occurrence === 'currentStep' ? actions.split(',').map((action) => action.trim()) : [];
}
