// The `{name}Request` record. Memory is stored and shown, so what looks like a credential is left out.
import { addTo } from '#shared/grouping';
import { toMap, type ValueMap } from '#shared/values/value';
import { percentDecode } from './percent-encoding';
import { transportLimit, type Call, type Draft } from './request';
import { shownText } from './secrets';

const REDACTED = '<REDACTED>';
const CREDENTIAL_NAME = /authorization|api[_-]?key|token|secret|credential|password/i;
/** Each keeps its first group, which tells a reader what stood there. */
const CREDENTIAL_SHAPES = [
  /(sk-(?:ant-)?)[\w-]{20,}/g,
  /(Bearer\s)\s*[\w.+/=-]{20,}/g,
  /((?:api[_-]?key|token|secret|password|authorization)["']?\s*[=:]\s*["']?)[^\s"'\\,;&<{}\]]{8,}/gi,
];

export function requestRecord({ method, url, query, headers, body }: Draft, call: Call): ValueMap {
  const uri = shownText(url);
  const written = /\?([^#]+)/.exec(uri)?.[1]?.split('&').map(readPair) ?? [];
  const queryParams = new Map<string, string[]>();
  for (const [name, value] of [
    ...written,
    ...query.map(([name, text]) => [name, shownText(text)] as const),
  ]) {
    addTo(queryParams, name, redactNamed(name, value));
  }
  const shownHeaders = new Map(headers.map(([name, value]) => [name, redactNamed(name, shownText(value))]));
  return toMap({
    uri: redact(uri).replace(
      /(?<=[?&])([^=&#?]*)=([^&#]*)/g,
      (_pair, name: string, value: string) => `${name}=${redactNamed(name, value)}`,
    ),
    method,
    headers: shownHeaders,
    queryParams,
    body: body && redact(shownText(body)),
    userAgent: shownHeaders.get('User-Agent'),
    maxLength: transportLimit(call),
  });
}

function readPair(pair: string): readonly [string, string] {
  const [name = '', ...value] = pair.replaceAll('+', ' ').split('=');
  return [percentDecode(name), percentDecode(value.join('='))];
}

function redactNamed(name: string, value: string): string {
  return CREDENTIAL_NAME.test(name) ? REDACTED : redact(value);
}

function redact(text: string): string {
  return CREDENTIAL_SHAPES.reduce((rest, shape) => rest.replace(shape, `$1${REDACTED}`), text);
}
