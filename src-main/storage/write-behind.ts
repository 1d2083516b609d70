/** How long a change may wait before it is on disk. With the write itself, a crash loses at most 250 ms. */
const DELAY_MS = 150;

/** Gathers changes and stores them shortly after, so that no turn waits for the disk. */
export class WriteBehind {
  readonly #waiting = new Map<string, () => Promise<void>>();
  #writing = new Set<string>();
  #timer: NodeJS.Timeout | undefined;
  #queue: Promise<void> = Promise.resolve();

  constructor(private readonly onTrouble: (error: unknown) => void) {}

  /** Replaces whatever was scheduled under that key. */
  schedule(key: string, write: () => Promise<void>): void {
    this.#waiting.set(key, write);
    this.#timer ??= setTimeout(() => void this.flush(), DELAY_MS);
  }

  /** True while memory is ahead of the disk, which it stays after a write that failed. */
  isAhead(key: string): boolean {
    return this.#waiting.has(key) || this.#writing.has(key);
  }

  flush(): Promise<void> {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    return (this.#queue = this.#queue.then(() => this.#writeAll()));
  }

  async #writeAll(): Promise<void> {
    const batch = [...this.#waiting];
    this.#writing = new Set(this.#waiting.keys());
    this.#waiting.clear();
    await Promise.all(
      batch.map(([key, write]) =>
        write().catch((error: unknown) => {
          // The next change tries this one again.
          if (!this.#waiting.has(key)) this.#waiting.set(key, write);
          this.onTrouble(error);
        }),
      ),
    );
    this.#writing.clear();
  }
}
