import type { Source } from '#shared/problems/source';
import type { StepTrace, Trace, TraceEvent } from '#shared/trace/trace';
import type { Value } from '#shared/values/value';
import type { World } from '../world';

interface OpenStep extends StepTrace {
  durationMs: number;
  readonly reads: Map<string, Value | undefined>;
  readonly writes: Map<string, Value | undefined>;
  readonly events: TraceEvent[];
}

/** Files what a turn reads, writes and notes under the step that is running. */
export class Tracer {
  readonly #steps: OpenStep[] = [];
  #open: OpenStep | undefined;
  #startedAt = 0;

  constructor(private readonly world: World) {}

  get trace(): Trace {
    return { steps: this.#steps };
  }

  /** Where the running step is defined. */
  get source(): Source {
    return this.#open?.source ?? { file: '', path: [] };
  }

  begin(type: string, source: Source): void {
    this.#open = { type, source, durationMs: 0, reads: new Map(), writes: new Map(), events: [] };
    this.#steps.push(this.#open);
    this.#startedAt = this.world.stopwatch();
  }

  end(): void {
    if (this.#open) this.#open.durationMs = this.world.stopwatch() - this.#startedAt;
    this.#open = undefined;
  }

  read(key: string, value: Value | undefined): void {
    // What a step reads back from itself is no input to it.
    if (!this.#open?.writes.has(key)) this.#open?.reads.set(key, value);
  }

  write(key: string, value: Value | undefined): void {
    this.#open?.writes.set(key, value);
  }

  note(event: TraceEvent): void {
    this.#open?.events.push(event);
  }
}
