/** How long a change waits for others to share its write. */
const DELAY_MS = 150;
/** How old a change may be when the next turn starts without it on disk. A crash then loses at most 250 ms. */
const LONGEST_LAG_MS = 240;

/** Gathers changes and stores them shortly after, so that no turn waits for a disk that keeps up. */
export class WriteBehind {
  readonly #waiting = new Map<string, () => Promise<void>>();
  #writing = new Set<string>();
  #timer: NodeJS.Timeout | undefined;
  #queue: Promise<void> = Promise.resolve();
  #batches = 0;
  #waitingSince = Infinity;
  #writingSince = Infinity;

  constructor(private readonly onTrouble: (error: unknown) => void) {}

  /** Replaces whatever was scheduled under that key. */
  schedule(key: string, write: () => Promise<void>): void {
    this.#waiting.set(key, write);
    this.#waitingSince = Math.min(this.#waitingSince, performance.now());
    this.#timer ??= setTimeout(() => void this.flush(), DELAY_MS);
  }

  /** True while memory is ahead of the disk, which it stays after a write that failed. */
  isAhead(key: string): boolean {
    return this.#waiting.has(key) || this.#writing.has(key);
  }

  /** Waits if writes have fallen behind. Turns that follow each other without a pause let no timer fire. */
  async keepUp(): Promise<void> {
    // Many turns may wait here, and one batch serves them all.
    while (performance.now() - Math.min(this.#waitingSince, this.#writingSince) > LONGEST_LAG_MS)
      await (this.#batches > 0 ? this.#queue : this.flush());
  }

  flush(): Promise<void> {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    this.#batches++;
    return (this.#queue = this.#queue.then(() => this.#writeAll()).finally(() => this.#batches--));
  }

  async #writeAll(): Promise<void> {
    const batch = [...this.#waiting];
    this.#writing = new Set(this.#waiting.keys());
    this.#waiting.clear();
    [this.#writingSince, this.#waitingSince] = [this.#waitingSince, Infinity];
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
    this.#writingSince = Infinity;
  }
}
