import type { HttpRequest } from '#shared/conversation/http';
import { HTTP_METHODS, type CallDefinition, type RequestDefinition } from '#shared/documents/http';
import { inside, type Source } from '#shared/problems/source';
import type { ValueMap } from '#shared/values/value';
import type { HttpCall } from '../world';
import { TurnFailure } from '../turn/failure';
import type { Turn } from '../turn/turn';
import { encodeQueryPart } from './percent-encoding';
import { resolveReferences } from './references';
import { renderOrFail } from './render';
import { realText, secretsIn, shownText, type GuardedText } from './secrets';
import { encodedForUrl, urlFault, urlTemplate, withQuery } from './url';

const USER_AGENT = 'EDDI.LABS.AI/6.3.0';
const DEFAULT_TIMEOUT_MS = 30_000;
const DEFAULT_SAVED_LENGTH = 2_000_000;
const TRANSPORT_BYTES = 8 * 1024 * 1024;

/** A call of a file, with what it needs from the rest of that file. */
export interface Call extends CallDefinition {
  readonly source: Source;
  readonly baseUrl: string;
}

/** A rendered request whose secrets are still apart. */
export interface Draft {
  readonly method: string;
  /** Without `query`. */
  readonly url: GuardedText;
  readonly query: readonly Named[];
  readonly headers: readonly Named[];
  readonly body: GuardedText | undefined;
}

type Named = readonly [name: string, value: GuardedText];

/** Fails the turn if the server could not build the request. */
export function draftRequest(turn: Turn, call: Call, data: ValueMap): Draft {
  const { request } = call;
  if (!request) throw new TurnFailure('This call has no "request". Add one with a "path".', call.source);
  const source = inside(call.source, 'request');

  const fill = (template: string, where: Source, values = data): GuardedText =>
    resolveReferences(turn, renderOrFail(turn, template, where, values), where);
  const fillAll = (field: 'headers' | 'queryParams'): Named[] =>
    Object.entries(request[field]).flatMap(([name, template]) =>
      template === null ? [] : [[name, fill(template, inside(source, field, name))] as const],
    );

  const url = fill(urlTemplate(call.baseUrl, request.path), inside(source, 'path'), encodedForUrl(data));
  const fault = urlFault(url);
  if (fault) throw new TurnFailure(`"${shownText(url)}" is no valid URL: ${fault}.`, inside(source, 'path'));

  const text = fill(request.body, inside(source, 'body'));
  const body = shownText(text) === '' ? undefined : text;
  const method = readMethod(request, source);
  const headers = withUsualHeaders(fillAll('headers'), body && (request.contentType || 'text/plain'));
  for (const header of headers) checkHeader(header, source);
  return { method, url, query: fillAll('queryParams'), headers, body };
}

export function toHttpCall(draft: Draft, call: Call): HttpCall {
  const { url, query, headers, body = [] } = draft;
  const texts = [url, body, ...[...query, ...headers].map(([, value]) => value)];
  return {
    request: toRequest(draft, realText),
    shown: toRequest(draft, shownText),
    secrets: texts.flatMap(secretsIn),
    timeoutMs: positiveOr(call.timeoutInMillis, DEFAULT_TIMEOUT_MS),
    maxReplyBytes: transportLimit(call),
  };
}

/** How many characters of a successful reply are saved. */
export function savedLimit(call: Call): number {
  return positiveOr(call.maxResponseSizeInBytes, DEFAULT_SAVED_LENGTH);
}

/** A reply of more bytes fails the turn. */
export function transportLimit(call: Call): number {
  return Math.max(savedLimit(call), TRANSPORT_BYTES);
}

export function positiveOr(setting: number | undefined, fallback: number): number {
  return setting !== undefined && setting > 0 ? setting : fallback;
}

function toRequest({ method, url, query, headers, body }: Draft, write: typeof realText): HttpRequest {
  const pairs = query.map(([name, value]) => `${encodeQueryPart(name)}=${write(value.map(encodeForQuery))}`);
  return {
    method,
    url: withQuery(write(url), pairs.join('&')),
    headers: headers.map(([name, value]) => [name, write(value)]),
    ...(body && { body: write(body) }),
  };
}

/** A reference stays readable. */
function encodeForQuery(part: GuardedText[number]): GuardedText[number] {
  return typeof part === 'string' ? encodeQueryPart(part) : { ...part, value: encodeQueryPart(part.value) };
}

function readMethod({ method }: RequestDefinition, source: Source): string {
  if (HTTP_METHODS.includes(method.toUpperCase())) return method.toUpperCase();
  const message = `The server cannot send the method "${method}". Use one of ${HTTP_METHODS.join(', ')}.`;
  throw new TurnFailure(message, inside(source, 'method'));
}

/** Of headers that differ only in case, the last is sent. */
function withUsualHeaders(written: readonly Named[], contentType: string | undefined): Named[] {
  const usual: Named[] = [['User-Agent', [USER_AGENT]]];
  if (contentType) usual.push(['Content-Type', [`${contentType}; charset=utf-8`]]);
  return [...new Map([...usual, ...written].map((header) => [header[0].toLowerCase(), header])).values()];
}

function checkHeader([name, value]: Named, request: Source): void {
  const source = inside(request, 'headers', name);
  if (!/^[\w!#$%&'*+.^`|~-]+$/.test(name)) {
    throw new TurnFailure(`"${name}" is no valid header name. Use letters, digits and hyphens.`, source);
  }
  if (/(?![\t\x80-\x9f])\p{Cc}/u.test(shownText(value))) {
    const remedy = 'Send such text in the body or the query.';
    throw new TurnFailure(`The header ${name} holds a line break or a control character. ${remedy}`, source);
  }
}
