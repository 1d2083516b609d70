import type { HttpCall } from '#main/engine/world';
import type { HttpOutcome, HttpRequest, LoggedRequest } from '#shared/conversation/http';
import type { Document } from '#shared/documents/kinds';
import { concealFromBot, concealFromLog } from './conceal';
import { blocked, shownHost, tooLarge, unreachable } from './failures';
import { isAllowed, parseUrl } from './hosts';
import { findMock, mockReply, type MockSearch } from './mocks';
import { Transport } from './transport';

/** These are asked for each request, so that a change applies at once. */
export interface NetworkSetting {
  readonly mocks: () => readonly Document<'mocks'>[];
  readonly allowedHosts: () => readonly string[];
  readonly scenario?: () => string | undefined;
}

/** The log keeps the newest requests, and the start of each long text. */
export const LOG_LIMITS = { entries: 500, textLength: 100_000 } as const;

/** The only way out. A mock answers, or the host is allowed, or the request fails. */
export class Network {
  readonly #transport = new Transport();
  readonly #listeners = new Set<(entry: LoggedRequest) => void>();
  #log: readonly LoggedRequest[] = [];
  #lastId = 0;

  constructor(private readonly setting: NetworkSetting) {}

  /** In the order in which the requests ended. */
  get log(): readonly LoggedRequest[] {
    return this.#log;
  }

  /** Sends one request and follows no redirect. Never rejects. */
  async send(call: HttpCall): Promise<HttpOutcome> {
    const time = Date.now();
    const startedAt = performance.now();
    const search = findMock(this.setting.mocks(), call, this.setting.scenario?.());
    const outcome = await this.#answer(call, search);

    const { shown, secrets = [] } = call;
    const isReply = outcome.kind === 'reply';
    this.#record({
      id: ++this.#lastId,
      time,
      durationMs: performance.now() - startedAt,
      host: shownHost(shown),
      request: abridgeRequest(shown),
      outcome: abridgeOutcome(isReply ? concealFromLog(outcome, secrets) : outcome),
      ...(search.answer && { mock: { file: search.answer.file, route: search.answer.position } }),
    });
    return isReply ? concealFromBot(outcome, secrets) : outcome;
  }

  clearLog(): void {
    this.#log = [];
  }

  onDidLog(listener: (entry: LoggedRequest) => void): () => void {
    this.#listeners.add(listener);
    return () => void this.#listeners.delete(listener);
  }

  /** Ends the requests that are under way, and lets no more go out. */
  close(): void {
    this.#listeners.clear();
    this.#transport.close();
  }

  async #answer(call: HttpCall, { answer, misses }: MockSearch): Promise<HttpOutcome> {
    if (answer) {
      const reply = mockReply(answer.route, call.request.method);
      return Buffer.byteLength(reply.body) > call.maxReplyBytes ? tooLarge(call) : reply;
    }
    const url = parseUrl(call.request.url);
    if (!url) return unreachable(call, 'ERR_INVALID_URL');
    return isAllowed(url, this.setting.allowedHosts())
      ? this.#transport.send(call, url)
      : blocked(call, misses);
  }

  #record(entry: LoggedRequest): void {
    this.#log = [...this.#log.slice(1 - LOG_LIMITS.entries), entry];
    for (const listener of this.#listeners) listener(entry);
  }
}

function abridgeRequest({ method, url, headers, body }: HttpRequest): HttpRequest {
  return {
    method,
    url: abridge(url),
    headers: headers.map(([name, value]) => [name, abridge(value)]),
    ...(body !== undefined && { body: abridge(body) }),
  };
}

function abridgeOutcome(outcome: HttpOutcome): HttpOutcome {
  return outcome.kind === 'reply' ? { ...outcome, body: abridge(outcome.body) } : outcome;
}

function abridge(text: string): string {
  // A mere slice would keep the whole text alive.
  return text.length > LOG_LIMITS.textLength
    ? `${structuredClone(text.slice(0, LOG_LIMITS.textLength))}…`
    : text;
}
