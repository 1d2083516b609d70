import { randomUUID } from 'node:crypto';
import { memoryOf, type Conversation } from '#main/conversations/conversation';
import { play, type Player } from '#main/conversations/play';
import { TEST_USER } from '#main/testing/performer';
import { decided, waitingIn } from '#main/testing/tool-calls';
import { Refusal } from '#shared/problems/refusal';
import type { Move } from '#shared/testing/exploration';
import type { TestCase } from '#shared/testing/test-file';
import { toMap } from '#shared/values/value';
import type { Bench } from './bench';

/**
 * Lets what happened in a sandbox happen in a real conversation. Its user is new, so that no other's memory is read
 * or changed. The last move's scenario stays switched on, for the turn to be run again.
 */
export async function playMoves(
  bench: Bench,
  agent: string,
  moves: readonly Move[],
  { user = TEST_USER, remembers = {} }: Pick<TestCase, 'user' | 'remembers'> = {},
): Promise<Conversation> {
  const { conversations, network } = bench;
  const userId = `${user}-${randomUUID().slice(0, 8)}`;
  const memory = await conversations.users.get(userId);
  for (const [key, value] of [...toMap(remembers)].reverse())
    memory.put({ key, value, visibility: 'global', category: 'fact', groupIds: [] });

  const player: Player = (conversation, stimulus, stage) =>
    play(conversation, stimulus, { ...stage, guard: { limits: () => bench.guardrails() } });
  let conversation: Conversation | undefined;
  for (const { stimulus, scenario, decisions } of moves) {
    if (scenario !== network.scenario) network.chooseScenario(scenario);
    if (stimulus.kind === 'start')
      conversation = await bench.start({ agent, userId, context: stimulus.context }, player);
    else if (conversation)
      await conversations.apply(
        conversation.participants.conversationId,
        bench.asSent(conversation, decided(stimulus, decisions, waitingIn(memoryOf(conversation)))),
        undefined,
        player,
      );
  }
  if (!conversation) throw new Refusal('missing', 'No conversation leads there.');
  return conversation;
}
