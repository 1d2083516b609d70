import type { Value } from './value';

/** A map whose costly entries are worked out on first use. Their place in the order is kept meanwhile. */
export class LazyMap extends Map<string, Value> {
  readonly #deferred = new Map<string, () => Value>();

  // eslint-disable-next-line @typescript-eslint/no-useless-constructor -- Map would call `set` before #deferred exists
  constructor() {
    super();
  }

  defer(key: string, compute: () => Value): this {
    super.set(key, null);
    this.#deferred.set(key, compute);
    return this;
  }

  /** A copy that leaves deferred entries deferred. */
  copy(): LazyMap {
    const copy = new LazyMap();
    for (const [key, value] of super.entries()) {
      const compute = this.#deferred.get(key);
      if (compute) copy.defer(key, compute);
      else copy.set(key, value);
    }
    return copy;
  }

  /** The entries that cost nothing to read. */
  settled(): [string, Value][] {
    return [...super.entries()].filter(([key]) => !this.#deferred.has(key));
  }

  override get(key: string): Value | undefined {
    const compute = this.#deferred.get(key);
    if (compute) this.set(key, compute());
    return super.get(key);
  }

  override set(key: string, value: Value): this {
    this.#deferred.delete(key);
    return super.set(key, value);
  }

  override delete(key: string): boolean {
    this.#deferred.delete(key);
    return super.delete(key);
  }

  override entries(): MapIterator<[string, Value]> {
    this.#settle();
    return super.entries();
  }

  override values(): MapIterator<Value> {
    this.#settle();
    return super.values();
  }

  override forEach(visit: (value: Value, key: string, map: Map<string, Value>) => void): void {
    this.#settle();
    super.forEach(visit);
  }

  override [Symbol.iterator](): MapIterator<[string, Value]> {
    return this.entries();
  }

  #settle(): void {
    for (const key of [...this.#deferred.keys()]) this.get(key);
  }
}
