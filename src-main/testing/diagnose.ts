// Goes from an assertion that failed to the reason for it, and to what it would have to say instead.
import { distance } from 'fastest-levenshtein';
import { generationsOf, isAuthorsProperty, writtenDocuments } from '#main/dialogues/origins';
import { whyAction } from '#main/explanations/actions';
import { documentsOf, eventsIn, explanation, type Course } from '#main/explanations/course';
import { whyAnswered, whyDialogue } from '#main/explanations/dialogues';
import { entriesIn, whyOutput } from '#main/explanations/outputs';
import { rulesIn, whyRule } from '#main/explanations/rules';
import { nearestMisses, whySilent } from '#main/explanations/silence';
import { mentionsOf } from '#main/outline/mentions';
import { offerOf, textOf } from '#shared/conversation/said';
import { listOf } from '#shared/dialogues/dialogue-file';
import { speakersIn } from '#shared/dialogues/speakers';
import type { Explanation } from '#shared/trace/explanation';
import { toValue } from '#shared/values/value';
import type { Miss } from './assertions';
import { matchesPart } from './patterns';
import type { Observation } from './performer';

const MOST_REASONS = 3;

export function whyMissed(course: Course, miss: Miss): Explanation[] {
  return reasonsFor(course, miss).slice(0, MOST_REASONS);
}

function reasonsFor(course: Course, { about, wanted }: Miss): Explanation[] {
  const agent = { file: course.bot.file, path: [] };
  if (about === 'state')
    return course.failure
      ? [explanation('step-not-run', course.failure.source, 'The turn failed here.')]
      : [];
  if (about === 'requests') return actionsOfCalls(course);
  if (about === 'tools' || about === 'awaits' || about === 'schema') return modelReplies(course);
  if (wanted === undefined) return [...whyAnswered(course), ...firedRules(course)];
  switch (about) {
    case 'actions':
      return [whyAction(course, wanted, agent)];
    case 'rules': {
      const rules = documentsOf(course, 'rules')
        .flatMap(rulesIn)
        .filter(({ name }) => name === wanted);
      return rules.length > 0
        ? rules.map((rule) => whyRule(course, rule))
        : [explanation('no-rule', agent, `No rule is called "${wanted}".`)];
    }
    case 'properties':
      return whyProperty(course, wanted);
    case 'says':
    case 'offers':
      return whyText(course, about, wanted);
  }
}

/** The outputs that have the text; if none has, how the turn came to say what it did. */
function whyText(course: Course, about: 'says' | 'offers', wanted: string): Explanation[] {
  const entries = documentsOf(course, 'outputs').flatMap((set) =>
    entriesIn(set).filter((_, at) => {
      const { outputs = [], quickReplies = [] } = set.content.outputSet[at] ?? {};
      const items = outputs.flatMap(({ valueAlternatives }) => valueAlternatives.map(toValue));
      const texts =
        about === 'says' ? items.map(textOf) : [...items, ...quickReplies.map(toValue)].map(offerOf);
      return texts.some((text) => matchesPart(wanted, text));
    }),
  );
  const speakers = documentsOf(course, 'dialogues')
    .flatMap(speakersIn)
    .filter(({ reply: { answer, buttons = [] } }) => {
      const texts =
        about === 'says'
          ? listOf(answer)
          : buttons.map((button) => (typeof button === 'string' ? button : button.text));
      return texts.some((text) => matchesPart(wanted, text));
    });
  const holders = [
    ...entries.map((entry) => whyOutput(course, entry)),
    ...speakers.slice(0, MOST_REASONS).map((speaker) => whyDialogue(course, speaker)),
  ];
  if (holders.length > 0) return holders;
  const silence = whySilent(course);
  if (silence) return [silence];
  const chosen = eventsIn(course.trace.steps, 'output-choice').flatMap(
    ({ action, entries, timesOccurred = 0 }) =>
      entries.map((source) => whyOutput(course, { action, timesOccurred, source })),
  );
  const spoken = [...whyAnswered(course), ...chosen];
  return spoken.length > 0 ? spoken : nearestMisses(course);
}

function whyProperty(course: Course, name: string): Explanation[] {
  const write = eventsIn(course.trace.steps, 'property').findLast((event) => event.name === name);
  if (write)
    return [explanation('happened', write.source, `This set ${name}, with the scope ${write.scope}.`)];
  const setters = writtenDocuments(course.bot).flatMap((document) => {
    const mentions = mentionsOf(document);
    const entries = mentions.filter(
      ({ kind, role, name: set }) => kind === 'property' && role === 'defines' && set === name,
    );
    // An instruction stands in the list `setProperties` of an entry, beside that entry's actions.
    const prefixes = entries.map(({ source }) => `${source.path.slice(0, -3).join('/')}/actions`);
    return mentions.filter(
      ({ kind, source }) =>
        kind === 'action' && prefixes.some((prefix) => source.path.join('/').startsWith(prefix)),
    );
  });
  const isVariable = generationsOf(course.bot).some((generation) => isAuthorsProperty(generation, name));
  return [
    ...setters.map(({ name: action, source }) => whyAction(course, action, source)),
    ...(isVariable ? whyAnswered(course) : []),
  ];
}

function actionsOfCalls(course: Course): Explanation[] {
  const mentions = documentsOf(course, 'http')
    .flatMap(mentionsOf)
    .filter(({ kind }) => kind === 'action');
  return mentions.map(({ name, source }) => whyAction(course, name, source));
}

function modelReplies(course: Course): Explanation[] {
  const last = eventsIn(course.trace.steps, 'llm-call').findLast(({ purpose }) => purpose === 'reply');
  if (!last) {
    const mentions = documentsOf(course, 'llm').flatMap(mentionsOf);
    return mentions.flatMap(({ kind, name, source }) =>
      kind === 'action' ? whyAction(course, name, source) : [],
    );
  }
  const offer = last.tools.map(({ name }) => name).join(', ') || 'no tool';
  return [
    explanation(
      'happened',
      last.source,
      `The model ${last.model ?? last.provider} was asked, and was offered ${offer}.`,
    ),
  ];
}

function firedRules(course: Course): Explanation[] {
  return eventsIn(course.trace.steps, 'rule')
    .filter(({ outcome }) => outcome === 'success')
    .map((rule) => whyRule(course, rule));
}

/** What a failed assertion would have to say to pass. Undefined where there is no one answer. */
export function acceptedFor({ about, wanted, isUnwanted, path }: Miss, seen: Observation): unknown {
  if (path[0] === 'not' || isUnwanted) return undefined;
  if (about === 'requests' || about === 'tools' || about === 'awaits' || about === 'schema') return undefined;
  if (about === 'state') return path.length > 0 ? seen.state : undefined;
  if (about === 'properties') return seen.properties.get(wanted ?? '') ?? null;
  if (wanted === undefined) return seen[about];
  return [...seen[about]].sort((a, b) => distance(a, wanted) - distance(b, wanted))[0];
}
