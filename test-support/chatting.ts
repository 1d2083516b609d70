import type { BenchOptions } from '#main/workbench/bench';
import { viewMoments } from '#main/workbench/conversation-views';
import { textOf } from '#shared/conversation/said';
import { messageOf } from '#shared/problems/refusal';
import { openBench } from './server';

/** Chats with `agents/main.json` as the user ann, and collects what goes wrong in the background. */
export async function openChatting(folder: string, options: Partial<BenchOptions> = {}) {
  const troubles: string[] = [];
  const bench = await openBench(folder, {
    ...options,
    onTrouble: (error) => troubles.push(messageOf(error)),
  });
  const said = async (id: string) =>
    viewMoments(await bench.conversations.get(id), 0).flatMap(({ output }) => output.map(textOf));
  return {
    bench,
    troubles,
    said,
    start: async () =>
      (await bench.start({ agent: 'agents/main.json', userId: 'ann' })).participants.conversationId,
    async say(id: string, input: string) {
      await bench.conversations.apply(id, { kind: 'say', input, context: new Map() });
      return (await said(id)).at(-1);
    },
  };
}
