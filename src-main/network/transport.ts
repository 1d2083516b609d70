import http, { type IncomingMessage } from 'node:http';
import https from 'node:https';
import { pipeline, type Readable } from 'node:stream';
import { StringDecoder } from 'node:string_decoder';
import { constants, createUnzip } from 'node:zlib';
import type { CookieJar } from 'tough-cookie';
import { headerValue, withoutHeaders } from '#main/engine/http/headers';
import { percentEncode } from '#main/engine/http/percent-encoding';
import type { HttpCall } from '#main/engine/world';
import type { HttpHeaders, HttpOutcome, HttpRequest } from '#shared/conversation/http';
import { concealText } from './conceal';
import { cancelled, timedOut, tooLarge, unreachable } from './failures';

/** A large batch waits its turn rather than use up the machine's sockets. */
const POOL = { maxSockets: 32 };

/** Real connections. `fetch` will not do: it changes the spelling of headers, and refuses a GET with a body. */
export class Transport {
  readonly #agents = { http: new http.Agent(POOL), https: new https.Agent(POOL) };
  readonly #running = new Set<AbortController>();
  #cookies: Promise<CookieJar> | undefined;
  #isClosed = false;

  /** Connects to `url`, which the caller has judged. Never rejects. */
  async send(call: HttpCall, url: URL): Promise<HttpOutcome> {
    const cookies = await (this.#cookies ??= newCookieJar());
    const isCancelled = (): boolean => this.#isClosed || call.stop?.aborted === true;
    if (isCancelled()) return cancelled(call);
    const attempt = new AbortController();
    const abort = (): void => attempt.abort();
    const timer = setTimeout(abort, call.timeoutMs);
    call.stop?.addEventListener('abort', abort);
    this.#running.add(attempt);
    try {
      const response = await this.#request(
        call.stream?.request ?? call.request,
        url,
        cookies.getCookieStringSync(url.href),
        attempt.signal,
      );
      for (const cookie of response.headers['set-cookie'] ?? []) {
        cookies.setCookieSync(cookie, url.href, { ignoreError: true });
      }
      return await readReply(response, call);
    } catch (error) {
      if (isCancelled()) return cancelled(call);
      return attempt.signal.aborted
        ? timedOut(call)
        : unreachable(call, (error as NodeJS.ErrnoException).code);
    } finally {
      clearTimeout(timer);
      call.stop?.removeEventListener('abort', abort);
      this.#running.delete(attempt);
    }
  }

  close(): void {
    this.#isClosed = true;
    for (const attempt of this.#running) attempt.abort();
    for (const agent of Object.values(this.#agents)) agent.destroy();
  }

  #request(request: HttpRequest, url: URL, cookies: string, signal: AbortSignal): Promise<IncomingMessage> {
    const [client, agent] =
      url.protocol === 'https:' ? [https, this.#agents.https] : [http, this.#agents.http];
    const body = request.body === undefined ? undefined : Buffer.from(request.body);
    const options = {
      method: request.method,
      path: requestTarget(request.url),
      headers: Object.fromEntries(this.#wireHeaders(request.headers, cookies, body)),
      agent,
      signal,
    };
    return new Promise((resolve, reject) => {
      // A request that waits for a socket hears of the signal only once it has one.
      signal.addEventListener('abort', reject);
      client
        .request(url.origin, options, resolve)
        .on('error', reject)
        .on('close', () => reject(new Error('Closed without a reply')))
        .end(body);
    });
  }

  #wireHeaders(written: HttpHeaders, kept: string, body: Buffer | undefined): HttpHeaders {
    const headers = withoutHeaders(written, 'Content-Length', 'Transfer-Encoding').map(
      // A header has one byte for each character. Node would refuse what the server sends as a question mark.
      ([name, value]) => [name, value.replace(/[\u0100-\uffff]/g, '?')] as const,
    );
    if (body) headers.push(['Content-Length', String(body.length)]);
    if (headerValue(headers, 'Accept-Encoding') === undefined)
      headers.push(['Accept-Encoding', 'deflate, gzip']);

    if (kept === '') return headers;
    const own = headerValue(headers, 'Cookie');
    return [...withoutHeaders(headers, 'Cookie'), ['Cookie', own ? `${own}; ${kept}` : kept]];
  }
}

/** The library brings a list of all public suffixes, which a bot that runs on mocks never needs. */
async function newCookieJar(): Promise<CookieJar> {
  const { CookieJar } = await import('tough-cookie');
  return new CookieJar(undefined, { looseMode: true, rejectPublicSuffixes: false });
}

/** Path and query as written. `URL` would take a user's `..`, even encoded, for a step up. */
function requestTarget(url: string): string {
  const target = /^[^/]*\/\/[^/?#\\]*([^#]*)/.exec(url)?.[1] ?? '';
  return percentEncode(target.startsWith('/') ? target : `/${target}`, /[^!-~]+/g);
}

async function readReply(response: IncomingMessage, call: HttpCall): Promise<HttpOutcome> {
  const isCompressed = /^(x-)?(gzip|deflate)$/i.test(response.headers['content-encoding'] ?? '');
  const chunks: Buffer[] = [];
  const decoder = new StringDecoder();
  let size = 0;
  for await (const chunk of (isCompressed ? unzipped(response) : response) as AsyncIterable<Buffer>) {
    size += chunk.length;
    if (size > call.maxReplyBytes) return tooLarge(call);
    chunks.push(chunk);
    call.stream?.onChunk(concealText(decoder.write(chunk), call.secrets ?? []));
  }

  const { rawHeaders, statusCode = 0 } = response;
  const headers = rawHeaders.flatMap((name, at) =>
    at % 2 ? [] : [[name, rawHeaders[at + 1] ?? ''] as const],
  );
  return {
    kind: 'reply',
    status: statusCode,
    headers: isCompressed ? withoutHeaders(headers, 'Content-Encoding', 'Content-Length') : headers,
    // The server reads every reply as UTF-8, whatever charset it declares.
    body: Buffer.concat(chunks).toString('utf8'),
  };
}

function unzipped(response: IncomingMessage): Readable {
  // Flushing at the end lets an empty body pass. Errors reach whoever reads the last stream.
  return pipeline(response, createUnzip({ finishFlush: constants.Z_SYNC_FLUSH }), () => undefined);
}
