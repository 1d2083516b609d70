import { setMaxListeners } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import type { HttpCall } from '#main/engine/world';
import type { LogEntry } from '#shared/contract/network';
import type { HttpOutcome, HttpReply } from '#shared/conversation/http';
import { repliesOf, type MockReply, type MockRoute } from '#shared/documents/mocks';
import { messageOf } from '#shared/problems/refusal';
import { cancelled, faultyTemplate, mockedFault, tooLarge } from './failures';
import type { McpMockAnswer } from './mcp-mocks';
import { mockReply } from './mock-reply';
import type { Mock } from './mocks';
import type { ModelMockAnswer } from './model-mocks';
import { templatedReply } from './templated-reply';

/** How often each route has answered. A changed file has new routes, so its sequences start over by themselves. */
export type Positions = Map<MockRoute, number>;

export interface Playing {
  /** To go on from; they are changed in place. */
  readonly positions?: Positions;
  /** A delay then takes no time, though one past the timeout is still a timeout. */
  readonly skipsDelays?: boolean;
}

export type Played = Pick<
  LogEntry,
  'outcome' | 'mock' | 'scenario' | 'sequence' | 'isShadowed' | 'isOwn' | 'needsTrust'
>;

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

    const make = (): HttpReply =>
      reply.template ? templatedReply(reply, call.shown, earlier) : mockReply(reply, call.shown.method);
    return {
      outcome: await this.#act(reply, call, file, make),
      mock: { file, route: position },
      ...(route.scenario && { scenario: route.scenario }),
      ...(replies.length > 1 && { sequence: { reply: at + 1, of: replies.length } }),
    };
  }

  /** Never rejects. */
  async playModel({ file, position, mock, reply }: ModelMockAnswer, call: HttpCall): Promise<Played> {
    return {
      outcome: await this.#act(mock, call, file, reply),
      mock: { file, route: position, isModel: true },
      ...(mock.scenario && { scenario: mock.scenario }),
    };
  }

  /** Never rejects. */
  async playMcp(
    { file, position, isRoute, tool = {}, reply }: McpMockAnswer,
    call: HttpCall,
  ): Promise<Played> {
    return {
      outcome: await this.#act(tool, call, file, reply),
      mock: { file, route: position, isMcp: !isRoute },
      ...(tool.scenario && { scenario: tool.scenario }),
    };
  }

  restart(): void {
    this.#positions.clear();
  }

  close(): void {
    this.#closing.abort();
  }

  async #act(
    { delay = 0, fault }: Pick<MockReply, 'delay' | 'fault'>,
    call: HttpCall,
    file: string,
    make: () => HttpReply,
  ): Promise<HttpOutcome> {
    if (!(await this.#wait(Math.min(delay, call.timeoutMs), call.stop))) return cancelled(call);
    if (delay > call.timeoutMs) return mockedFault(call, 'timeout', file);
    if (fault) return mockedFault(call, fault, file);
    try {
      const made = make();
      return Buffer.byteLength(made.body) > call.maxReplyBytes ? tooLarge(call) : made;
    } catch (error) {
      return faultyTemplate(call, file, messageOf(error));
    }
  }

  /** False if it was cut short. */
  async #wait(milliseconds: number, stop: AbortSignal | undefined): Promise<boolean> {
    if (milliseconds === 0 || this.#skipsDelays) return true;
    const waiting = new AbortController();
    for (const signal of [this.#closing.signal, stop]) {
      if (signal?.aborted) return false;
      signal?.addEventListener('abort', () => waiting.abort(), { signal: waiting.signal });
    }
    const hasWaited = await sleep(milliseconds, true, { signal: waiting.signal }).catch(() => false);
    waiting.abort();
    return hasWaited;
  }
}
