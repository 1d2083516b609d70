// A turn in the words of the dialogues: their generated steps become one, and their rules the dialogue that answered.
import type { Bot } from '#main/engine/compile/bot';
import { advance, type Outcome } from '#main/engine/turn/advance';
import { isSameSource } from '#shared/problems/source';
import type { StepTrace, Trace, TraceEvent } from '#shared/trace/trace';
import type { Generation } from './generation';
import {
  answerBy,
  DIALOGUES_STEP_NAME,
  dialoguesAt,
  generationsOf,
  generatorIn,
  isAuthorsProperty,
  writtenPlace,
} from './origins';

const REPLY_PARTS = ['output', 'quickReplies'];

export interface ToldOutcome extends Outcome {
  /** With the generated steps, whose workings explain a dialogue. */
  readonly engineTrace: Trace;
}

/** Like the engine's `advance`, with a trace and a failure that name no generated document. */
export async function takeTurn(...[bot, ...rest]: Parameters<typeof advance>): Promise<ToldOutcome> {
  const outcome = await advance(bot, ...rest);
  if (generationsOf(bot).length === 0) return { engineTrace: outcome.trace, ...outcome };
  const { memory, trace, failure } = outcome;
  const steps: StepTrace[] = [];
  for (const step of trace.steps) {
    const generation = dialoguesAt(bot, step.source);
    const told = { ...step, events: step.events.flatMap((event) => retell(bot, event) ?? []) };
    const last = steps.at(-1);
    if (!generation) steps.push(told);
    else if (last && isSameSource(last.source, step.source))
      steps[steps.length - 1] = joined(generation, told, last);
    else steps.push(joined(generation, told));
  }
  return {
    memory,
    trace: { steps },
    engineTrace: trace,
    failure: failure && { ...failure, source: writtenPlace(bot, failure.source) },
  };
}

function joined(generation: Generation, step: StepTrace, before?: StepTrace): StepTrace {
  const isShown = ([key]: readonly [string, unknown]): boolean =>
    REPLY_PARTS.includes(key) ||
    (key.startsWith('properties.') && isAuthorsProperty(generation, key.slice('properties.'.length)));
  return {
    type: DIALOGUES_STEP_NAME,
    source: step.source,
    durationMs: (before?.durationMs ?? 0) + step.durationMs,
    reads: new Map(),
    writes: new Map([...(before?.writes ?? []), ...[...step.writes].filter(isShown)]),
    events: [...(before?.events ?? []), ...step.events],
  };
}

/** Undefined for what is only the compiler's way to get there. */
function retell(bot: Bot, event: TraceEvent): TraceEvent | undefined {
  const generation = generatorIn(bot, event.source.file);
  if (!generation) return event.kind === 'ruleActions' && dialoguesAt(bot, event.source) ? undefined : event;
  switch (event.kind) {
    case 'rule':
      return event.outcome === 'success' ? answerBy(generation, event.name) : undefined;
    case 'ruleGroup':
    case 'ruleActions':
    case 'output-choice':
      return undefined;
    case 'template':
      if (event.error === undefined) return undefined;
      return {
        kind: 'note',
        level: 'warning',
        source: writtenPlace(bot, event.source),
        message: event.error,
      };
    case 'property':
      if (!isAuthorsProperty(generation, event.name)) return undefined;
      break;
    default:
  }
  return { ...event, source: writtenPlace(bot, event.source) };
}
