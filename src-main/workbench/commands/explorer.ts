import type { explorerCommands } from '#shared/contract/explorer';
import { Refusal } from '#shared/problems/refusal';
import type { Discovery } from '#shared/testing/exploration';
import type { TestCase } from '#shared/testing/test-file';
import type { Bench } from '../bench';
import { viewConversation } from '../conversation-views';
import { exploreAgent, saveExploredTests } from '../exploring';
import { latestWork } from '../latest-work';
import { playMoves } from '../play-moves';
import type { Handlers } from '../shell';

interface LastWalk {
  readonly agent: string;
  readonly discoveries: readonly Discovery[];
  readonly tests: readonly TestCase[];
}

const TURNS_BETWEEN_REPORTS = 100;

const walks = latestWork();
const lastWalks = new WeakMap<Bench, LastWalk>();

export const explorerHandlers: Handlers<typeof explorerCommands> = {
  'explorer.run': async ({ agent }, workbench) => {
    const { bench } = workbench;
    const signal = walks.begin(workbench);
    const { tests, ...found } = await exploreAgent(bench, agent, { signal }, (turns) => {
      if (turns % TURNS_BETWEEN_REPORTS === 0) workbench.emit('explorer.progress', { turns });
    });
    // It is no fault of a rule that the walk was stopped short of it.
    const discoveries = found.discoveries.filter(({ kind }) => !signal.aborted || kind !== 'unreached-rule');
    lastWalks.set(bench, { agent, discoveries, tests });
    return { ...found, discoveries, agent, testCount: tests.length };
  },
  'explorer.cancel': (_, workbench) => walks.cancel(workbench),
  'explorer.play': async ({ position }, { bench }) => {
    const { agent, discoveries } = lastWalkOf(bench);
    return viewConversation(await playMoves(bench, agent, discoveries[position]?.conversation ?? []));
  },
  'explorer.writeTests': (_, { bench }) => {
    const { agent, tests } = lastWalkOf(bench);
    return saveExploredTests(bench.project, agent, tests);
  },
};

function lastWalkOf(bench: Bench): LastWalk {
  const walk = lastWalks.get(bench);
  if (!walk) throw new Refusal('missing', 'This project has not been explored yet. Explore it first.');
  return walk;
}
