import { writtenDocuments } from '#main/dialogues/origins';
import type { Bot, Step } from '#main/engine/compile/bot';
import { slotsOf } from '#main/outline/slots';
import type { ConversationState, TurnMemory } from '#shared/conversation/memory';
import type { Document, Kind } from '#shared/documents/kinds';
import { isSameSource, type Source } from '#shared/problems/source';
import type { Cause, Explanation, Phrase } from '#shared/trace/explanation';
import type { Failure, StepTrace, Trace, TraceEvent } from '#shared/trace/trace';
import { link, phrase } from './phrase';

/** How one turn went. Its trace must be exhaustive, and cover the whole turn if that was paused. */
export interface Course {
  readonly bot: Bot;
  readonly trace: Trace;
  /** The same, before the steps that dialogues stand for were retold. */
  readonly engineTrace: Trace;
  readonly turn: TurnMemory;
  readonly state: ConversationState;
  readonly failure?: Failure;
}

export type EventOf<K extends TraceEvent['kind']> = Extract<TraceEvent, { kind: K }>;

export function explanation(
  cause: Cause,
  source: Source,
  wording: Phrase | string,
  because: readonly Explanation[] = [],
): Explanation {
  return { cause, source, ...phrase`${wording}`, because };
}

export function eventsIn<K extends TraceEvent['kind']>(steps: readonly StepTrace[], kind: K): EventOf<K>[] {
  return steps.flatMap(({ events }) => events.filter((event): event is EventOf<K> => event.kind === kind));
}

export function documentsOf<K extends Kind>({ bot }: Course, kind: K): Document<K>[] {
  return writtenDocuments(bot).filter((document): document is Document<K> => document.kind === kind);
}

/** The steps that name a file. */
function stepsWith({ bot }: Course, file: string): Step[] {
  return bot.steps.filter(({ source }) => {
    const workflow = bot.documents.get(source.file);
    const slots = workflow ? slotsOf(workflow) : [];
    return slots.some(
      (slot) => slot.kind === 'file' && slot.text === file && slot.source.path[1] === source.path[1],
    );
  });
}

/** What those steps did, where they ran. */
export function runsWith(course: Course, file: string): StepTrace[] {
  const steps = stepsWith(course, file);
  return course.trace.steps.filter((run) => steps.some(({ source }) => isSameSource(source, run.source)));
}

/** For something that the turn never got to. `subject` begins the sentence: `"Greeting" was not tried`. */
export function whyNeverReached(course: Course, subject: Phrase | string, { file }: Source): Explanation {
  const { bot, trace, state, failure } = course;
  const [step] = stepsWith(course, file);
  if (!step) {
    const agent = { file: bot.file, path: ['workflows'] };
    const sentence = phrase`${subject}, because no workflow of ${link(bot.file, agent)} has a step for ${file}.`;
    return explanation('not-in-workflow', agent, sentence);
  }
  if (failure)
    return explanation(
      'step-not-run',
      failure.source,
      phrase`${subject}, because the turn ${link('had failed', failure.source)}: ${failure.message}`,
    );
  const last = trace.steps.findLast(({ type }) => type !== 'finish')?.source ?? step.source;
  const halt =
    state === 'AWAITING_HUMAN'
      ? 'is paused'
      : course.turn.fields.hitlDecision === 'REJECTED'
        ? 'was rejected'
        : 'was stopped';
  return explanation(
    'step-not-run',
    last,
    phrase`${subject}, because the turn ${link(halt, last)} before ${link('its step', step.source)}.`,
  );
}

export function named({ name, source }: { readonly name: string; readonly source: Source }): Phrase {
  return link(name === '' ? 'A rule without a name' : `"${name}"`, source);
}
