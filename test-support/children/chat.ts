// Chats as piped input does: nothing between turns lets a timer fire. Reports when each turn began.
import { play, type Player } from '#main/conversations/play';
import { Bench } from '#main/workbench/bench';
import { folder, onTrouble, report } from './job';

const reportingPlayer: Player = (...move) => {
  report(performance.now());
  // Asleep rather than busy, which keeps the conversation short and the test cheap.
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 15);
  return play(...move);
};

void (async () => {
  const bench = await Bench.open(folder, { onTrouble });
  const { participants } = await bench.start({ agent: 'agents/main.json', userId: 'ann' }, reportingPlayer);
  const turn = { kind: 'say', input: 'count', context: new Map() } as const;
  for (;;) await bench.conversations.apply(participants.conversationId, turn, undefined, reportingPlayer);
})();
