// Steps are synchronous, so a turn cannot wait. It stops by throwing, and goes on by running again from its start.
import type { Conversation } from '#main/conversations/conversation';
import { rehearse, type Rehearsal, type Take } from '#main/conversations/play';
import { Interruption } from '#main/engine/turn/failure';
import type { Turn } from '#main/engine/turn/turn';
import type { Breakpoint, Pause } from '#shared/contract/debugger';
import { covers } from '#shared/conversation/breakpoints';
import type { HttpReply } from '#shared/conversation/http';
import type { Stimulus } from '#shared/conversation/stimulus';
import type { MemoryEdit, RecordedEdit, Stop, StopAddress } from '#shared/conversation/stops';
import { inside, type Source } from '#shared/problems/source';
import { test, type Snapshot } from './expressions';
import { Ledger } from './ledger';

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
    const steps = take.bot.steps.map(({ type, source }) => ({ name: type.name, source }));
    let passed = 0;
    let step = -1;

    const onStop = (stop: Stop, address: StopAddress, turn: Turn): void => {
      if (stop.kind === 'step') step = steps.findIndex(({ source }) => source === stop.source);
      if (++passed < this.#reached + (goal === 'here' ? 0 : 1)) return;

      const { participants, history, current, properties } = turn;
      const snapshot = { participants, premises, history, current, properties };
      const isGoal = goal === 'here' || goal === 'stop' || goal === stop.kind;
      const hit = isGoal ? {} : findHit(breakpoints, stop, snapshot);
      if (!hit) return;

      this.#reached = passed;
      const shown = { ...stop, source: originOf(stop, turn) };
      const { fields, context } = current;
      const pause = { stimulus, stop: shown, ...hit, steps, step, fields, context, properties };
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

/** The engine knows only the step that set an action. The trace knows the rule. */
function originOf({ kind, name, source }: Stop, turn: Turn): Source {
  if (kind !== 'action') return source;
  for (const event of turn.tracer.trace.steps.at(-1)?.events ?? []) {
    if (event.kind === 'rule' && event.outcome === 'success' && event.actions.includes(name))
      return inside(event.source, 'actions', event.actions.indexOf(name));
  }
  return source;
}
