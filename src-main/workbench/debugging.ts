// The debugger and live replay of an open project. They begin with the first command that needs them.
import type { Replaying } from '#main/conversations/replay-all';
import { Breakpoints } from '#main/debugger/breakpoints';
import { Debugger } from '#main/debugger/debugger';
import type { Bench } from './bench';
import type { Workbench } from './workbench';

export interface Debugging {
  readonly debugger: Debugger;
  /** The conversation that is replayed after each save. */
  followed: string | undefined;
}

const byBench = new WeakMap<Bench, Promise<Debugging>>();

export function debuggingOf(workbench: Workbench): Promise<Debugging> {
  const { bench } = workbench;
  let debugging = byBench.get(bench);
  if (!debugging) byBench.set(bench, (debugging = begin(workbench, bench)));
  return debugging;
}

export function replayingOn({ network }: Bench): Replaying {
  return { isMocked: (call) => network.isMocked(call), isBlocked: (call) => network.isBlocked(call) };
}

async function begin(workbench: Workbench, bench: Bench): Promise<Debugging> {
  const report = (error: unknown): void => workbench.reportTrouble(error);
  const breakpoints = new Breakpoints(bench.project, report);
  await breakpoints.load().catch(report);
  const debugging: Debugging = {
    debugger: new Debugger(breakpoints, (view) =>
      workbench.emit('debugger.changed', { folder: bench.project.folder, view }),
    ),
    followed: undefined,
  };

  async function replayFollowed(id: string): Promise<void> {
    const { agent } = await bench.conversations.get(id);
    if (bench.project.bot(agent)) await bench.conversations.catchUp(id, replayingOn(bench));
  }

  bench.project.onDidChange((changed) => {
    if (debugging.followed !== undefined) replayFollowed(debugging.followed).catch(report);
    if (breakpoints.all.length === 0) return;
    breakpoints.follow(changed).catch(report);
    debugging.debugger.announce();
  });
  return debugging;
}
