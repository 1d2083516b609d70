// Long work tells what it is doing and can be cancelled, at the points where stopping leaves nothing half done.
import { setImmediate } from 'node:timers/promises';
import { Refusal } from '#shared/problems/refusal';

export interface Job {
  /** For work that can stop at any moment, such as a request that changes nothing. */
  readonly signal?: AbortSignal;
  /** Names what comes next, and lets waiting commands in. Throws `Cancelled`, with `left` as what has been done. */
  step(doing: string, left?: string): Promise<void>;
  /** Names what comes next where it is too late to stop. */
  tell(doing: string): void;
}

export class Cancelled extends Refusal {
  constructor(left = 'Nothing was changed.') {
    super('ended', `Cancelled. ${left}`);
  }
}

/** For a caller that neither shows progress nor cancels. */
export const UNWATCHED: Job = { step: () => Promise.resolve(), tell: () => undefined };

export function watchedJob(signal: AbortSignal, tell: (doing: string) => void): Job {
  return {
    signal,
    tell,
    async step(doing, left) {
      if (!signal.aborted) tell(doing);
      await letOthersIn();
      if (signal.aborted) throw new Cancelled(left);
    },
  };
}

/** Node reads messages and sockets between two rounds of immediates, and not always before the first. */
export async function letOthersIn(): Promise<void> {
  await setImmediate();
  await setImmediate();
}
