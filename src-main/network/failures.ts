// Every message is made from the request as it is shown. Node's own messages may name a secret host.
import type { HttpCall } from '#main/engine/world';
import type { NearMiss } from '#shared/contract/network';
import type { HttpFailure, HttpRequest } from '#shared/conversation/http';
import { MOCKED_MODEL_SCHEME } from '#shared/conversation/model';
import { formatBytes } from '#shared/limits';
import { shortenTo } from '#shared/wording';
import { parseUrl, writtenHost } from './hosts';

const LONGEST_URL = 300;
const DROPPED = 'the connection was dropped before the reply was complete. Try again';
const UNKNOWN_HOST = 'its host was not found. Check the URL and your connection';

const EXPLANATIONS: readonly (readonly [code: RegExp, explanation: string])[] = [
  [/^ECONNREFUSED$/, 'the connection was refused. Check that the server is running'],
  [/^(ENOTFOUND|EAI_AGAIN)$/, UNKNOWN_HOST],
  [/^(ECONNRESET|EPIPE|ERR_STREAM_PREMATURE_CLOSE)$/, DROPPED],
  [/CERT|SIGNATURE/, "the server's certificate is not trusted. Check the certificate"],
  [/^(EPROTO|ERR_SSL)/, 'no secure connection came about. Check that the server speaks https'],
  [/^HPE_/, 'the reply is not valid HTTP. Check the port'],
  [/^Z_/, 'the compressed reply is damaged. Check the server'],
  [
    /^ERR_INVALID_(CHAR|HTTP_TOKEN)$/,
    'a header holds a line break or another forbidden character. Remove it',
  ],
  [/^ERR_INVALID_URL$/, 'its URL is not valid. Check the URL, and any secret in it'],
];

/** As `--allow` takes it, unless a secret names the host. */
export function shownHost({ url }: HttpRequest): string {
  const written = writtenHost(url);
  return written.includes('${') ? written : (parseUrl(url)?.host ?? written);
}

export function blocked({ shown, asks }: HttpCall, nearest: NearMiss | undefined): HttpFailure {
  const host = shownHost(shown);
  const allow = host.includes('${') ? `the host in ${host}` : `the host ${host}`;
  if (asks) {
    const isCallable = !shown.url.startsWith(MOCKED_MODEL_SCHEME);
    const reason = isCallable ? 'its host is not allowed' : `Botbench cannot call ${asks.provider}`;
    const fault = `The model ${asks.model || `of ${asks.provider}`} was not asked: no mock model answers this input, and ${reason}.`;
    const remedy = `Add one to "models" in a mock file${isCallable ? `, or allow ${allow}` : ''}.`;
    return { kind: 'failure', cause: 'blocked', message: `${fault} ${remedy}` };
  }
  const hint = nearest ? ` A route in ${nearest.source.file} ${nearest.reason}.` : '';
  const fault = `was blocked: no mock answers it, and its host is not allowed.${hint}`;
  return failure('blocked', shown, `${fault} Add a mock, or allow ${allow}.`);
}

/** `code` is that of Node's error. */
export function unreachable({ shown }: HttpCall, code: string | undefined): HttpFailure {
  const explanation =
    EXPLANATIONS.find(([pattern]) => pattern.test(code ?? ''))?.[1] ??
    `the server could not be reached${code ? ` (${code})` : ''}. Check the URL and your connection`;
  return failure('unreachable', shown, `failed: ${explanation}, or add a mock.`);
}

export function cancelled({ shown, stop }: HttpCall): HttpFailure {
  if (stop?.aborted) return failure('stopped', shown, 'was stopped.');
  return failure('unreachable', shown, 'was cancelled, because the project was closed.');
}

export function timedOut({ shown, timeoutMs, asks }: HttpCall): HttpFailure {
  const fault = `had no complete reply within ${timeoutMs} ms.`;
  return failure(
    'timeout',
    shown,
    `${fault} Raise "${asks ? 'timeout' : 'timeoutInMillis'}", or add a mock.`,
  );
}

/** The usual remedies do not apply to a failure that a mock was asked to play. */
export function mockedFault(
  { shown, timeoutMs }: HttpCall,
  fault: 'timeout' | 'drop',
  file: string,
): HttpFailure {
  return fault === 'timeout'
    ? failure('timeout', shown, `had no reply within ${timeoutMs} ms, as its mock in ${file} says.`)
    : failure('unreachable', shown, `failed: the connection was dropped, as its mock in ${file} says.`);
}

export function faultyTemplate({ shown }: HttpCall, file: string, error: string): HttpFailure {
  return failure('unreachable', shown, `failed: its mock in ${file} has a faulty template. ${error}`);
}

export function tooLarge({ shown, maxReplyBytes }: HttpCall): HttpFailure {
  const fault = `got a reply over the limit of ${formatBytes(maxReplyBytes)}.`;
  return failure('too-large', shown, `${fault} Ask for less, or raise "maxResponseSizeInBytes".`);
}

function failure(cause: HttpFailure['cause'], { method, url }: HttpRequest, rest: string): HttpFailure {
  const shortUrl = shortenTo(LONGEST_URL, url);
  return { kind: 'failure', cause, message: `${method} ${shortUrl} ${rest}` };
}
