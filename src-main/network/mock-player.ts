import { setMaxListeners } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import type { HttpCall } from '#main/engine/world';
import type { LogEntry } from '#shared/contract/network';
import type { HttpOutcome } from '#shared/conversation/http';
import { repliesOf, type MockReply, type MockRoute } from '#shared/documents/mocks';
import { messageOf } from '#shared/problems/refusal';
import { cancelled, faultyTemplate, mockedFault, tooLarge } from './failures';
import { mockReply } from './mock-reply';
import type { Mock } from './mocks';
import { templatedReply } from './templated-reply';

/** How often each route has answered. A changed file has new routes, so its sequences start over by themselves. */
export type Positions = Map<MockRoute, number>;

export interface Playing {
  /** To go on from; they are changed in place. */
  readonly positions?: Positions;
  /** A delay then takes no time, though one past the timeout is still a timeout. */
  readonly skipsDelays?: boolean;
}

type Played = Pick<LogEntry, 'outcome' | 'mock' | 'scenario' | 'sequence'>;

/** Acts as the server that a mock describes: slow, failing, or different each time. */
export class MockPlayer {
  readonly #positions: Positions;
  readonly #skipsDelays: boolean;
  readonly #closing = new AbortController();

  constructor({ positions = new Map(), skipsDelays = false }: Playing) {
    this.#positions = positions;
    this.#skipsDelays = skipsDelays;
    // A batch has any number of delays running at once.
    setMaxListeners(Infinity, this.#closing.signal);
  }

  /** Never rejects. */
  async play({ file, position, route }: Mock, call: HttpCall): Promise<Played> {
    const earlier = this.#positions.get(route) ?? 0;
    this.#positions.set(route, earlier + 1);
    const replies = repliesOf(route);
    const at = Math.min(earlier, replies.length - 1);
    const reply = replies[at] ?? route;

    const hasWaited = await this.#wait(Math.min(reply.delay ?? 0, call.timeoutMs));
    return {
      outcome: hasWaited ? outcomeOf(reply, call, file, earlier) : cancelled(call),
      mock: { file, route: position },
      ...(route.scenario && { scenario: route.scenario }),
      ...(replies.length > 1 && { sequence: { reply: at + 1, of: replies.length } }),
    };
  }

  restart(): void {
    this.#positions.clear();
  }

  close(): void {
    this.#closing.abort();
  }

  /** False if it was cut short. */
  async #wait(milliseconds: number): Promise<boolean> {
    if (milliseconds === 0 || this.#skipsDelays) return true;
    return sleep(milliseconds, true, { signal: this.#closing.signal }).catch(() => false);
  }
}

function outcomeOf(reply: MockReply, call: HttpCall, file: string, seed: number): HttpOutcome {
  const fault = (reply.delay ?? 0) > call.timeoutMs ? 'timeout' : reply.fault;
  if (fault) return mockedFault(call, fault, file);
  try {
    const made = reply.template
      ? templatedReply(reply, call.shown, seed)
      : mockReply(reply, call.shown.method);
    return Buffer.byteLength(made.body) > call.maxReplyBytes ? tooLarge(call) : made;
  } catch (error) {
    return faultyTemplate(call, file, messageOf(error));
  }
}
