import { recordOf } from '#shared/conversation/memory';
import type { Document } from '#shared/documents/kinds';
import { Refusal } from '#shared/problems/refusal';
import { inside, isSameSource, type Source } from '#shared/problems/source';
import type { Explanation } from '#shared/trace/explanation';
import { whyAction } from './actions';
import { eventsIn, explanation, runsWith, whyNeverReached, type Course, type EventOf } from './course';
import { link, phrase } from './phrase';

export interface PlacedEntry {
  readonly action: string | undefined;
  readonly timesOccurred: number;
  readonly source: Source;
}

export function entriesIn({ file, content }: Document<'outputs'>): PlacedEntry[] {
  return content.outputSet.map(({ action, timesOccurred }, at) => ({
    action,
    timesOccurred,
    source: { file, path: ['outputSet', at] },
  }));
}

export function entryAt(document: Document | undefined, { file, path }: Source): PlacedEntry {
  const entry = document?.kind === 'outputs' && entriesIn(document as Document<'outputs'>)[Number(path[1])];
  if (entry) return entry;
  throw new Refusal('missing', `There is no output at that place of ${file}. Save the file, and ask again.`);
}

export function whyOutput(course: Course, { action, timesOccurred, source }: PlacedEntry): Explanation {
  if (action === undefined)
    return explanation('no-action', source, 'This output names no action, so nothing makes it speak.');
  const subject = phrase`The output for ${link(action, source)}`;
  const runs = runsWith(course, source.file);
  const choices = eventsIn(runs, 'output-choice').filter((choice) => choice.action === action);
  const [language] = eventsIn(runs, 'output-language');
  const [choice] = choices;

  if (choices.some(({ entries }) => entries.some((entry) => isSameSource(entry, source)))) {
    return explanation(
      'happened',
      source,
      phrase`${subject} was chosen.`,
      whyAction(course, action, source).because,
    );
  }
  if (choice) {
    const spoken = choice.entries[0] ?? source;
    const earlier = choice.count === 1 ? '1 earlier turn' : `${choice.count} earlier turns`;
    const sentence =
      choice.timesOccurred === timesOccurred
        ? phrase`${subject} is an exact copy of ${link('an earlier one', spoken)}, and copies speak once.`
        : phrase`${subject} has timesOccurred ${timesOccurred}, but ${earlier} had the action, so ${link(`the one with ${choice.timesOccurred}`, spoken)} spoke.`;
    return explanation('times-occurred', spoken, sentence);
  }
  const wasEmitted = recordOf(course.turn, 'actions')?.includes(action);
  if (language && wasEmitted) return whyWrongLanguage(language);
  if (runs.length === 0 || (wasEmitted && course.failure))
    return whyNeverReached(course, phrase`${subject} was not looked at`, source);
  if (wasEmitted) {
    const step = runs[0]?.source ?? source;
    const sentence = phrase`${subject} stayed silent, because ${link('its step', step)} runs before the rules that emit the action.`;
    return explanation('no-action', step, sentence);
  }
  const missing = whyAction(course, action, inside(source, 'action'));
  return { ...missing, ...phrase`${subject} stayed silent. ${missing}` };
}

function whyWrongLanguage({ source, expected, found }: EventOf<'output-language'>): Explanation {
  const actual = found === undefined ? 'is not set' : `is "${found}"`;
  return explanation(
    'language',
    source,
    phrase`${link(source.file, source)} speaks only "${expected}", and the property lang ${actual}.`,
  );
}
