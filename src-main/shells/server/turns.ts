// What the routes for a conversation and those for a managed one do alike.
import type { Context } from 'hono';
import { memoryOf, type Conversation, type Moment } from '#main/conversations/conversation';
import type { Player } from '#main/conversations/play';
import type { StepWatcher } from '#main/engine/turn/turn';
import type { Stimulus } from '#shared/conversation/stimulus';
import { json } from './replies';
import { readFlag } from './requests';
import type { Served } from './served';
import { snapshot } from './snapshot';

/** Lets something happen that a client asked for. */
export function apply(
  { bench, flood }: Served,
  { participants }: Conversation,
  stimulus: Stimulus,
  watchStep?: StepWatcher,
  player?: Player,
): Promise<Moment> {
  if (stimulus.kind === 'say') flood.admit(participants.userId);
  return bench.conversations.apply(participants.conversationId, stimulus, watchStep, player);
}

export function rerunIn(language: string | undefined): Stimulus {
  return { kind: 'rerun', context: new Map(language ? [['lang', { type: 'string', value: language }]] : []) };
}

export function canMove(conversation: Conversation, way: 'undo' | 'redo'): boolean {
  const { history, undone } = memoryOf(conversation);
  return (way === 'undo' ? history?.earlier : undone) !== undefined;
}

/** The snapshot in the form that the query asks for. After a turn, pass its memory: the next may be over already. */
export function show(
  context: Context,
  conversation: Conversation,
  memory = memoryOf(conversation),
): Response {
  const options = {
    isDetailed: readFlag(context, 'returnDetailed'),
    currentStepOnly: readFlag(context, 'returnCurrentStepOnly', true),
    parts: context.req.queries('returningFields')?.filter((part) => part.trim() !== '') ?? [],
  };
  return json(context, snapshot(conversation, memory, options));
}
