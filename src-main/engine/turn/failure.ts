import type { Source } from '#shared/problems/source';

/** Thrown by a step to fail the turn as the server would: later steps are skipped, and the state is `ERROR`. */
export class TurnFailure extends Error {
  override readonly name = 'TurnFailure';

  constructor(
    message: string,
    /** The step itself is blamed if this is left out. */
    readonly source?: Source,
  ) {
    super(message);
  }
}

/** Thrown at a stop to leave the turn unfinished. It is no failure: the turn has no outcome at all. */
export class Interruption extends Error {
  override readonly name = 'Interruption';
}
