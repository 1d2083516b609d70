import { HTTPException } from 'hono/http-exception';

const WINDOW_MS = 60_000;

/** Lets each user send so many messages in any one minute. Without a limit, it lets all pass. */
export class FloodLimit {
  /** When each user's messages came. The user who wrote last is at the end. */
  readonly #times = new Map<string, number[]>();

  constructor(private readonly limit?: number) {}

  admit(userId: string, now = Date.now()): void {
    if (!this.limit) return;
    for (const [user, times] of this.#times) {
      if ((times.at(-1) ?? 0) > now - WINDOW_MS) break;
      this.#times.delete(user);
    }
    const recent = (this.#times.get(userId) ?? []).filter((time) => time > now - WINDOW_MS);
    if (recent.length >= this.limit) {
      const seconds = Math.ceil(((recent[0] ?? now) + WINDOW_MS - now) / 1000);
      const message = `A user may send ${this.limit} messages a minute. Try again in ${seconds} s.`;
      throw new HTTPException(429, {
        message,
        res: new Response(null, { headers: { 'retry-after': String(seconds) } }),
      });
    }
    this.#times.delete(userId);
    this.#times.set(userId, [...recent, now]);
  }
}
