import type { z } from 'zod';
import { Cancelled } from '#main/jobs/job';
import type { Server } from '#main/settings/servers';
import { messageOf, Refusal } from '#shared/problems/refusal';
import { readValue } from '#shared/values/read-json';
import { toPlain, type Value } from '#shared/values/value';
import { writeJson } from '#shared/values/write-json';

export interface Reply {
  readonly status: number;
  readonly location: string | undefined;
  readonly text: string;
}

export interface Request {
  /** Completes "Could not …" in a message. */
  readonly doing: string;
  readonly body?: unknown;
  /** Statuses outside 2xx that are answers rather than faults. */
  readonly accept?: readonly number[];
  /** What to say about a status, where this route gives it a meaning of its own. */
  readonly causes?: Readonly<Partial<Record<number, string>>>;
}

export interface Patience {
  /** For one request, and for a deployment to become ready. */
  readonly timeoutMs: number;
  readonly pollMs: number;
}

const USUAL_PATIENCE: Patience = { timeoutMs: 60_000, pollMs: 500 };

const CAUSES: Readonly<Partial<Record<number, string>>> = {
  403: 'the token lacks a role. It needs eddi-admin or eddi-editor.',
  404: 'the server does not have it. Check that the URL is the root of an EDDI 6 server.',
  413: 'it is larger than the server accepts, which is 25 MiB by default.',
  500: 'the server failed, and only its log says why.',
};

/** Talks to the one server that the user named. It follows no redirect, so the token goes nowhere else. */
export class Client {
  readonly patience: Patience;

  constructor(
    private readonly server: Server,
    patience: Partial<Patience> = {},
    private readonly cancellation?: AbortSignal,
  ) {
    this.patience = { ...USUAL_PATIENCE, ...patience };
  }

  get url(): string {
    return this.server.url;
  }

  /** A client whose requests are cut off, as `Cancelled`, when the signal aborts. */
  until(signal: AbortSignal | undefined): Client {
    return new Client(this.server, this.patience, signal);
  }

  async send(method: string, path: string, request: Request): Promise<Reply> {
    const { doing, body, accept = [], causes } = request;
    const { cancellation } = this;
    if (cancellation?.aborted) throw new Cancelled();
    const controller = new AbortController();
    const cutOff = (): void => controller.abort();
    const timer = setTimeout(cutOff, this.patience.timeoutMs);
    cancellation?.addEventListener('abort', cutOff);
    const reply = await this.#exchange(method, path, body, controller.signal)
      .catch((error: unknown) => {
        throw cancellation?.aborted ? new Cancelled() : this.refusal(doing, this.#explainFailure(error));
      })
      .finally(() => {
        clearTimeout(timer);
        cancellation?.removeEventListener('abort', cutOff);
      });
    if ((reply.status >= 200 && reply.status < 300) || accept.includes(reply.status)) return reply;
    const said = reply.text.startsWith('<') ? '' : reply.text.replace(/\s+/g, ' ').trim().slice(0, 300);
    const cause = causes?.[reply.status] ?? this.#explainStatus(reply);
    throw this.refusal(doing, `${cause} (HTTP ${reply.status}${said && `: ${said}`})`);
  }

  /** Undefined for a status that the request accepts. */
  async value(method: string, path: string, request: Request): Promise<Value | undefined> {
    const { status, text } = await this.send(method, path, request);
    if (status >= 300 || status === 204) return undefined;
    const { value } = readValue(text);
    if (value === undefined) throw this.#unexpected(request);
    return value;
  }

  async read<T>(schema: z.ZodType<T>, method: string, path: string, request: Request): Promise<T> {
    const value = await this.value(method, path, request);
    const result = schema.safeParse(value === undefined ? undefined : toPlain(value));
    if (result.success) return result.data;
    throw this.#unexpected(request);
  }

  refusal(doing: string, cause: string): Refusal {
    return new Refusal('failed', `Could not ${doing} on ${this.url}: ${cause}`);
  }

  async #exchange(method: string, path: string, body: unknown, signal: AbortSignal): Promise<Reply> {
    const { token } = this.server;
    const isZip = body instanceof Uint8Array;
    const response = await fetch(this.url + path, {
      method,
      headers: {
        ...(token && { authorization: `Bearer ${token}` }),
        ...(body !== undefined && { 'content-type': isZip ? 'application/zip' : 'application/json' }),
      },
      body: isZip || body === undefined ? body : writeJson(body),
      redirect: 'manual',
      signal,
    });
    return {
      status: response.status,
      location: response.headers.get('location') ?? undefined,
      text: await response.text(),
    };
  }

  #explainStatus({ status, location }: Reply): string {
    if (status === 401) {
      return this.server.token
        ? 'the server refused the token. It may have expired.'
        : 'the server wants a token. Store one for this server, or set BOTBENCH_TOKEN.';
    }
    if (status < 400)
      return `the server redirects to ${location ?? 'another place'}. Name the server by that address.`;
    return CAUSES[status] ?? 'the server refused.';
  }

  #explainFailure(error: unknown): string {
    const { name, cause } = error as Error;
    if (name === 'AbortError') {
      return `the server did not answer within ${this.patience.timeoutMs / 1000} s. It may still carry the request out.`;
    }
    // An error without a cause is about the request itself, and would quote the token.
    if (cause === undefined)
      return 'the request could not be made. Check that the token is one line of plain characters.';
    return `the server cannot be reached (${(cause as NodeJS.ErrnoException).code ?? messageOf(cause)}). Check the URL, and that it is running.`;
  }

  #unexpected({ doing }: Request): Refusal {
    return this.refusal(doing, 'the answer is not one that EDDI 6 gives. Check the URL.');
  }
}

/** A path with each value encoded as one segment or parameter. */
export function route(parts: TemplateStringsArray, ...values: (string | number | boolean)[]): string {
  return String.raw({ raw: parts }, ...values.map(encodeURIComponent));
}
