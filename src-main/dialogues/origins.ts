// Tells what in a running bot comes from dialogues, and from which of their lines.
import type { Bot } from '#main/engine/compile/bot';
import { DIALOGUES_STEP, listOf } from '#shared/dialogues/dialogue-file';
import { speakerAt } from '#shared/dialogues/speakers';
import type { Document } from '#shared/documents/kinds';
import type { Source } from '#shared/problems/source';
import type { DialogueEvent } from '#shared/trace/dialogues';
import { topicProperty } from './choice';
import { generationOf, generationsIn, type Generation } from './generation';

/** What a dialogues step is called in traces and in the debugger. */
export const DIALOGUES_STEP_NAME = 'dialogues';

const generationsByBot = new WeakMap<Bot, readonly Generation[]>();

export function generationsOf(bot: Bot): readonly Generation[] {
  const generations = generationsByBot.get(bot) ?? generationsIn(bot.documents.values());
  generationsByBot.set(bot, generations);
  return generations;
}

export function generatorIn(bot: Bot, file: string): Generation | undefined {
  return generationsOf(bot).find(({ documents }) => documents.has(file));
}

/** The bot's documents that are files of the project. */
export function writtenDocuments(bot: Bot): Document[] {
  return [...bot.documents.values()].filter(({ file }) => !generatorIn(bot, file));
}

export function writtenPlace(bot: Bot, source: Source): Source {
  return generatorIn(bot, source.file)?.compiled.sourceOf(source) ?? source;
}

/** The dialogues of the step at a place, if it is a dialogues step. */
export function dialoguesAt(bot: Bot, { file, path }: Source): Generation | undefined {
  const workflow = bot.documents.get(file) as Document<'workflow'> | undefined;
  const step = workflow?.kind === 'workflow' ? workflow.content.workflowSteps[Number(path[1])] : undefined;
  return step?.type === DIALOGUES_STEP ? generationOf(bot.documents.get(String(step.config.uri))) : undefined;
}

/** What it means that a generated rule has fired, if it is one that answers. */
export function answerBy({ document, compiled }: Generation, rule: string): DialogueEvent | undefined {
  const answerer = compiled.answerers.get(rule);
  const speaker = answerer && speakerAt(document, answerer.source.path);
  if (!speaker) return undefined;
  const { role, name, topic, source, asks, reply } = speaker;
  const phrasing =
    answerer.kind === 'dialogue'
      ? { text: asks[Number(answerer.phrasing.path[4] ?? 0)] ?? name, source: answerer.phrasing }
      : undefined;
  return { kind: 'dialogue', role, name, topic, source, phrasing, actions: listOf(reply.actions) };
}

/** The variables, the entities and the active topic, as against the compiler's own bookkeeping. */
export function isAuthorsProperty({ compiled: { plan } }: Generation, name: string): boolean {
  return (
    name === topicProperty(plan) ||
    [...plan.variables.values(), ...plan.entitySlots.values()].some((slot) => slot.name === name)
  );
}
