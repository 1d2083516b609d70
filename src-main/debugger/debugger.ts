import { commit, liveTake, play, type Player } from '#main/conversations/play';
import { headerValue, withoutHeaders } from '#main/engine/http/headers';
import { plainReply } from '#main/engine/llm/models/plain-reply';
import { ABORTED, type DebuggerView } from '#shared/contract/debugger';
import { readArguments, type ModelAnswer } from '#shared/contract/model-answer';
import type { MemoryEdit } from '#shared/conversation/stops';
import { Refusal } from '#shared/problems/refusal';
import { writeJson } from '#shared/values/write-json';
import type { Breakpoints } from './breakpoints';
import type { Snapshot } from './expressions';
import { Halt, SteppedTurn, type Goal } from './stepped-turn';

/** A run that is over sooner is not announced, so that stepping does not flicker. */
const NOTICEABLE_MS = 200;

interface Waiting {
  readonly turn: SteppedTurn;
  readonly halt: Halt;
  readonly decide: (goal: Goal | 'abort') => void;
}

/** Pauses one turn at a time. The command that began the turn waits until it is over or aborted. */
export class Debugger {
  #isArmed = false;
  #isBusy = false;
  #waiting: Waiting | undefined;

  constructor(
    readonly breakpoints: Breakpoints,
    private readonly onDidChange: (view: DebuggerView) => void,
  ) {}

  get view(): DebuggerView {
    const { all: breakpoints, watches } = this.breakpoints;
    const pause = this.#waiting?.halt.pause;
    return { breakpoints, watches, isArmed: this.#isArmed, isRunning: this.#isBusy && !pause, pause };
  }

  /** The memory of the paused turn. */
  get snapshot(): Snapshot | undefined {
    return this.#waiting?.halt.snapshot;
  }

  announce(): void {
    this.onDidChange(this.view);
  }

  arm(isArmed: boolean): void {
    this.#isArmed = isArmed;
    this.announce();
  }

  readonly play: Player = async (conversation, stimulus, stage) => {
    const mayPause = this.#isArmed || this.breakpoints.all.some(({ isEnabled }) => isEnabled);
    if (this.#isBusy || !mayPause) return play(conversation, stimulus, stage);

    const turn = new SteppedTurn(conversation, stimulus, liveTake(conversation, stimulus, stage));
    this.#isBusy = true;
    try {
      for (let goal: Goal | 'abort' = this.#isArmed ? 'stop' : 'breakpoint'; goal !== 'abort';) {
        const result = await this.#run(turn, goal);
        if (!(result instanceof Halt)) return commit(conversation, result, stage);
        goal = await this.#wait(turn, result, stage.signal);
      }
      throw new Refusal('conflict', ABORTED);
    } finally {
      this.#isBusy = false;
      this.announce();
    }
  };

  go(goal: Goal | 'abort'): void {
    this.#paused().decide(goal);
  }

  editMemory(edit: MemoryEdit): void {
    const { turn, halt, decide } = this.#paused();
    turn.editMemory(halt, edit);
    decide('here');
  }

  editReply(status: number, body: string, contentType: string): void {
    const { turn, halt, decide } = this.#paused();
    const outcome = halt.pause.stop.exchange?.outcome;
    if (!outcome) throw new Refusal('conflict', 'The turn is not paused at a reply. Step on to one first.');
    if (status < 100 || status > 599)
      throw new Refusal('invalid', `${status} is no HTTP status. Give one from 100 to 599.`);
    const old = outcome.kind === 'reply' ? outcome.headers : [];
    const type = contentType || (headerValue(old, 'Content-Type') ?? 'application/json');
    const others = withoutHeaders(withoutHeaders(old, 'Content-Type'), 'Content-Length');
    const headers = [['Content-Type', type] as const, ...others];
    turn.editReply(halt, { kind: 'reply', status, headers, body, isEdited: true });
    decide('here');
  }

  answerAsModel({ text, call }: ModelAnswer): void {
    const { turn, halt, decide } = this.#paused();
    const { asking } = halt.pause.stop;
    if (!asking)
      throw new Refusal('conflict', 'The turn is not paused before a model. Step on to one first.');
    const toolCalls = call
      ? [{ id: '', name: call.tool, arguments: writeJson(readArguments(call.arguments)) }]
      : [];
    const reply = plainReply({ text, toolCalls, finishReason: call ? 'TOOL_EXECUTION' : 'STOP' });
    turn.answer(asking.request, { ...reply, isEdited: true });
    decide('breakpoint');
  }

  /** While a model or a service takes its time, the window must not go on showing the last pause. */
  #run(turn: SteppedTurn, goal: Goal): ReturnType<SteppedTurn['run']> {
    const timer = setTimeout(() => this.announce(), NOTICEABLE_MS);
    return turn.run(goal, this.breakpoints.all).finally(() => clearTimeout(timer));
  }

  #paused(): Waiting {
    if (!this.#waiting)
      throw new Refusal('conflict', 'No turn is paused. Set a breakpoint, then send a message.');
    return this.#waiting;
  }

  #wait(turn: SteppedTurn, halt: Halt, signal: AbortSignal | undefined): Promise<Goal | 'abort'> {
    if (signal?.aborted) return Promise.resolve('abort');
    return new Promise((resolve) => {
      const abort = (): void => decide('abort');
      const decide = (goal: Goal | 'abort'): void => {
        signal?.removeEventListener('abort', abort);
        this.#waiting = undefined;
        resolve(goal);
      };
      signal?.addEventListener('abort', abort);
      this.#waiting = { turn, halt, decide };
      this.arm(false);
    });
  }
}
