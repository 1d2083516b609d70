// Steps are synchronous, so a turn cannot wait. It stops by throwing, and goes on by running again from its start.
import type { Conversation } from '#main/conversations/conversation';
import { rehearse, type Rehearsal, type Take } from '#main/conversations/play';
import { Interruption } from '#main/engine/turn/failure';
import type { Turn } from '#main/engine/turn/turn';
import type { Pause } from '#shared/contract/debugger';
import { covers, type Breakpoint } from '#shared/conversation/breakpoints';
import type { HttpReply, HttpRequest } from '#shared/conversation/http';
import type { Stimulus } from '#shared/conversation/stimulus';
import type { MemoryEdit, RecordedEdit, Stop, StopAddress } from '#shared/conversation/stops';
import { test, type Snapshot } from './expressions';
import { Ledger } from './ledger';
import { shownProperties, shownSteps, shownStop } from './shown-stops';

/** How far a run goes, unless a breakpoint comes first. `here` is the last pause, to show an edit's effect. */
export type Goal = 'here' | 'stop' | 'step' | 'breakpoint';

export class Halt extends Interruption {
  constructor(
    readonly pause: Pause,
    readonly snapshot: Snapshot,
    readonly address: StopAddress,
  ) {
    super('The turn is paused.');
  }
}

/** One turn under the debugger. Its bot, clock and random draws are fixed, so every run passes the same stops. */
export class SteppedTurn {
  readonly #ledger: Ledger;
  #edits: readonly RecordedEdit[] = [];
  /** How many stops there were up to and including the last pause. */
  #reached = 0;

  constructor(
    private readonly conversation: Conversation,
    private readonly stimulus: Stimulus,
    private readonly take: Take,
  ) {
    this.#ledger = new Ledger(take.outside);
  }

  async run(goal: Goal, breakpoints: readonly Breakpoint[]): Promise<Rehearsal | Halt> {
    const { conversation, stimulus, take } = this;
    const premises = { ...take.premises, edits: this.#edits };
    const steps = shownSteps(take.bot);
    let passed = 0;
    let step = -1;

    const onStop = (reached: Stop, address: StopAddress, turn: Turn): void => {
      const stop = shownStop(take.bot, steps, reached, turn);
      if (!stop) return;
      if (stop.kind === 'step') step = steps.findIndex(({ source }) => source === stop.source);
      if (++passed < this.#reached + (goal === 'here' ? 0 : 1)) return;

      const { participants, history, current, properties } = turn;
      const snapshot = { participants, premises, history, current, properties };
      const isGoal = goal === 'here' || goal === 'stop' || goal === stop.kind;
      const hit = isGoal ? {} : findHit(breakpoints, stop, snapshot);
      if (!hit) return;

      this.#reached = passed;
      const { fields, context } = current;
      const pause = {
        stimulus,
        stop,
        ...hit,
        steps,
        step,
        fields,
        context,
        properties: shownProperties(take.bot, properties),
      };
      throw new Halt(pause, snapshot, address);
    };

    try {
      return await rehearse(conversation, stimulus, {
        ...take,
        premises,
        outside: this.#ledger.outside(),
        onStop,
      });
    } catch (error) {
      if (error instanceof Halt) return error;
      throw error;
    }
  }

  editMemory({ address }: Halt, edit: MemoryEdit): void {
    this.#edits = [...this.#edits, { at: address, edit }];
  }

  answer(request: HttpRequest, reply: HttpReply): void {
    this.#ledger.prepare(request, reply);
  }

  editReply({ pause: { stop } }: Halt, reply: HttpReply): void {
    if (stop.exchange) this.#ledger.replace(stop.exchange.outcome, reply);
  }
}

function findHit(
  breakpoints: readonly Breakpoint[],
  stop: Stop,
  snapshot: Snapshot,
): Pick<Pause, 'conditionError'> | undefined {
  for (const breakpoint of breakpoints) {
    if (!breakpoint.isEnabled || !covers(breakpoint, stop)) continue;
    if (breakpoint.condition === '') return {};
    const { value, error } = test(breakpoint.condition, snapshot);
    if (value !== false) return { conditionError: error };
  }
  return undefined;
}
