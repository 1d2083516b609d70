import type { HttpExchange, HttpOutcome, HttpRequest } from '#shared/conversation/http';
import type { HttpCall, UsedSecret, World } from '../world';
import { headerValue, withoutHeaders } from './headers';
import { encodeQueryPart, percentEncode } from './percent-encoding';

const MOST_REDIRECTS = 5;
const REDIRECT_STATUSES = [301, 302, 303, 307, 308];

export interface Journey extends HttpExchange {
  readonly redirects: readonly HttpExchange[];
}

/** Each hop is a request of its own, so that the network judges its host anew. Never rejects. */
export async function sendAndFollow(world: World, first: HttpCall): Promise<Journey> {
  const redirects: HttpExchange[] = [];
  for (let call = first; ;) {
    const exchange = { request: call.shown, outcome: await world.send(call) };
    const next = redirects.length < MOST_REDIRECTS ? nextHop(call, exchange.outcome) : undefined;
    if (!next) return { ...exchange, redirects };
    redirects.push(exchange);
    call = next;
  }
}

function nextHop(call: HttpCall, outcome: HttpOutcome): HttpCall | undefined {
  if (outcome.kind !== 'reply' || !REDIRECT_STATUSES.includes(outcome.status)) return undefined;
  const location = headerValue(outcome.headers, 'Location');
  const isSafe = call.shown.method === 'GET' || call.shown.method === 'HEAD';
  if (location === undefined || !(isSafe || outcome.status === 303)) return undefined;

  // The server keeps the body even when a 303 turns the request into a GET.
  const hop = (request: HttpRequest, target: string): HttpRequest => ({
    ...request,
    method: isSafe ? request.method : 'GET',
    url: resolveLocation(request.url, target),
    headers: withoutHeaders(request.headers, 'Host'),
  });
  return {
    ...call,
    request: hop(call.request, restoreSecrets(location, call.secrets ?? [])),
    shown: hop(call.shown, location),
  };
}

/** Undoes the network's concealment. Only secrets of this request: a reply cannot ask for another. */
function restoreSecrets(location: string, secrets: readonly UsedSecret[]): string {
  const queryStart = location.indexOf('?');
  return location.replace(/\$\{[^${}]*\}/g, (written, at: number) => {
    const secret = secrets.find(({ reference }) => reference === written);
    if (!secret) return written;
    return queryStart >= 0 && at > queryStart ? encodeQueryPart(secret.value) : secret.value;
  });
}

/** A reference may stand for any part of either URL, so `URL` is given only the paths. */
function resolveLocation(base: string, written: string): string {
  const location = written.trim().replace(/#.*/s, '');
  if (/^([a-z][a-z\d+.-]*:|\$\{)/i.test(location)) return location;
  const [, scheme = '', host = '', path = ''] =
    /^(?:([a-z]+:)\/\/)?((?:\$\{[^}]*\}|[^/?])*)(.*)/is.exec(base) ?? [];
  if (location.startsWith('//')) return scheme + location;

  const { pathname, search } = new URL(percentEncode(location, /[^!-~]+|\\/g), `http://host${path}`);
  return (scheme && `${scheme}//`) + host + pathname.replace(/\$%7B([^%]*)%7D/g, '$${$1}') + search;
}
