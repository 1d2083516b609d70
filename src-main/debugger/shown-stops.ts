// The engine stops in generated steps as in any other. An author is shown only what they have written.
import { scratchName } from '#main/dialogues/drafts';
import {
  answerBy,
  DIALOGUES_STEP_NAME,
  dialoguesAt,
  generationsOf,
  generatorIn,
  isAuthorsProperty,
  writtenPlace,
} from '#main/dialogues/origins';
import type { Bot } from '#main/engine/compile/bot';
import type { Turn } from '#main/engine/turn/turn';
import type { Pause } from '#shared/contract/debugger';
import type { Properties } from '#shared/conversation/memory';
import type { Stop } from '#shared/conversation/stops';
import { inside, isSameSource } from '#shared/problems/source';

/** Each has the very `source` of its stop. Of the steps that dialogues stand for, only the first of a run counts. */
export function shownSteps(bot: Bot): Pause['steps'] {
  return bot.steps.flatMap(({ type, source }, at) => {
    if (!dialoguesAt(bot, source)) return [{ name: type.name, source }];
    const before = bot.steps[at - 1];
    return before && isSameSource(before.source, source) ? [] : [{ name: DIALOGUES_STEP_NAME, source }];
  });
}

/** Undefined for a stop that is passed without a word. */
export function shownStop(bot: Bot, steps: Pause['steps'], stop: Stop, turn: Turn): Stop | undefined {
  if (stop.kind === 'step') {
    const step = steps.find(({ source }) => source === stop.source);
    return step && { ...stop, ...step };
  }
  if (stop.kind === 'action') return shownAction(bot, stop, turn);
  const generation = generatorIn(bot, stop.source.file);
  if (!generation) return stop;
  if (stop.kind === 'rule') {
    const answer = answerBy(generation, stop.name);
    return answer && { kind: 'dialogue', name: answer.name, source: answer.source };
  }
  if (stop.kind === 'property' && !isAuthorsProperty(generation, stop.name)) return undefined;
  return { ...stop, source: writtenPlace(bot, stop.source) };
}

/** Without the results that generated steps keep for one another until the turn ends. */
export function shownProperties(bot: Bot, properties: Properties): Properties {
  if (generationsOf(bot).length === 0) return properties;
  return new Map(
    [...properties].filter(([name, { scope }]) => scope !== 'step' || !name.startsWith(scratchName(''))),
  );
}

/** The engine knows only the step that set an action. The trace knows the rule. */
function shownAction(bot: Bot, stop: Stop, turn: Turn): Stop | undefined {
  const { name, source } = stop;
  const generation = dialoguesAt(bot, source);
  for (const event of turn.tracer.trace.steps.at(-1)?.events ?? []) {
    if (event.kind !== 'rule' || event.outcome !== 'success' || !event.actions.includes(name)) continue;
    const emitter = generation ? answerBy(generation, event.name) : event;
    if (emitter?.actions.includes(name))
      return { ...stop, source: inside(emitter.source, 'actions', emitter.actions.indexOf(name)) };
  }
  return generation ? undefined : stop;
}
