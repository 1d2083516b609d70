import type { Bot } from '#main/engine/compile/bot';
import { advance } from '#main/engine/turn/advance';
import { EMPTY_MEMORY } from '#shared/conversation/memory';
import { textOf } from '#shared/conversation/said';
import type { Stimulus } from '#shared/conversation/stimulus';
import { testWorld } from '../test-support/bot';

/** Starts a conversation with the engine alone, and gives the function that answers each message. */
export async function converse(
  bot: Bot | undefined,
): Promise<(input: string) => Promise<string | undefined>> {
  if (!bot) throw new Error('The bot does not compile.');
  const participants = { conversationId: 'conversation', userId: 'user', agentId: 'agent', agentVersion: 1 };
  const setting = { participants, world: testWorld() };
  let memory = EMPTY_MEMORY;
  const play = async (stimulus: Stimulus): Promise<string | undefined> => {
    const outcome = await advance(bot, memory, stimulus, setting);
    if (outcome.trace.steps.length === 0) throw new Error('The turn left no trace.');
    memory = outcome.memory;
    return memory.history?.turn.fields.output?.map(textOf).join();
  };
  await play({ kind: 'start', context: new Map() });
  return (input) => play({ kind: 'say', input, context: new Map() });
}
