import type { Take } from '#main/conversations/play';
import { isSameRequest } from '#main/conversations/recording';
import type { Fact, Remembered } from '#main/engine/world';
import type { HttpOutcome, HttpRequest } from '#shared/conversation/http';

interface Entry {
  readonly request: HttpRequest;
  /** A promise, because a request that the turn does not wait for may still be under way in the next run. */
  answer: Promise<HttpOutcome>;
  outcome?: HttpOutcome;
}

/** What the runs of one turn have asked of the outside, so that each thing is asked only once. */
export class Ledger {
  readonly #entries: Entry[] = [];
  readonly #waits: number[] = [];
  readonly #borrowed = new Map<string, string | undefined>();
  #sleeps = 0;
  #recalled: readonly Remembered[] | undefined;
  #facts: readonly Fact[] | undefined;

  constructor(private readonly real: Take['outside']) {}

  /** The outside for one more run. */
  outside(): Take['outside'] {
    const used = new Set<Entry>();
    let sleeps = 0;
    let waits = 0;
    return {
      ...this.real,
      recall: (query) => (this.#recalled ??= this.real.recall(query)),
      facts: () => (this.#facts ??= this.real.facts()),
      waited: () => (this.#waits[waits++] ??= this.real.waited()),
      borrowResult: (key) => {
        if (!this.#borrowed.has(key)) this.#borrowed.set(key, this.real.borrowResult(key));
        return this.#borrowed.get(key);
      },
      sleep: async (milliseconds) => {
        if (++sleeps <= this.#sleeps) return;
        this.#sleeps = sleeps;
        await this.real.sleep(milliseconds);
      },
      send: async (call) => {
        let entry = this.#entries.find((each) => !used.has(each) && isSameRequest(each.request, call.shown));
        if (!entry) this.#entries.push((entry = { request: call.shown, answer: this.real.send(call) }));
        used.add(entry);
        return (entry.outcome = await entry.answer);
      },
    };
  }

  /** Holds an answer ready for a request that has not been made yet. */
  prepare(request: HttpRequest, outcome: HttpOutcome): void {
    this.#entries.push({ request, answer: Promise.resolve(outcome) });
  }

  /** Later runs get `replacement` where this one got `outcome`. */
  replace(outcome: HttpOutcome, replacement: HttpOutcome): void {
    const entry = this.#entries.find((each) => each.outcome === outcome);
    if (entry) entry.answer = Promise.resolve(replacement);
  }
}
