import { LazyMap } from '#shared/values/lazy-map';
import { LabelledMap } from '#shared/values/print';
import { isList, isMap, type Value, type ValueMap } from '#shared/values/value';
import { percentDecode, percentEncode } from './percent-encoding';
import { secretsIn, type GuardedText } from './secrets';

/** The server leaves text alone that lies deeper than this. */
const DEEPEST_ENCODED = 10;

const FORBIDDEN = /["<>\\^`{|}\p{Z}\p{Cc}]/u;
const LONE_PERCENT = /%(?![0-9a-f]{2})/i;

export function urlTemplate(base: string, writtenPath: string): string {
  const path = writtenPath.trim();
  if (path.startsWith('http')) return path;
  return base.replace(/\/$/, '') + (path === '' || path.startsWith('/') ? path : `/${path}`);
}

/** The data as a URL's template sees it: no text in it can add a segment, a query or a host. */
export function encodedForUrl(data: ValueMap, depth = 0): ValueMap {
  const view = new LazyMap();
  for (const key of data.keys()) view.defer(key, () => encodeValue(data.get(key) ?? null, depth));
  return view;
}

function encodeValue(value: Value, depth: number): Value {
  if (typeof value === 'string') return percentEncode(value, /[^\w~-]+/g);
  if (depth >= DEEPEST_ENCODED || value instanceof LabelledMap) return value;
  if (isList(value)) return value.map((item) => encodeValue(item, depth + 1));
  return isMap(value) ? encodedForUrl(value, depth + 1) : value;
}

/** Why the server would not send to this URL, and the remedy. It is stricter than a browser. */
export function urlFault(url: GuardedText): string | undefined {
  // A digit is valid wherever a secret may stand.
  const text = url.map((part) => (typeof part === 'string' ? part : '0')).join('');
  if (text.includes('${')) return 'it holds a reference that names nothing. Set it, or correct its name';

  const [, origin = '', path = '', query = '', fragment = ''] =
    /^((?:[^/?#]*\/\/)?[^/?#]*)([^?#]*)([^#]*)#?(.*)$/s.exec(text) ?? [];
  const forbidden = FORBIDDEN.exec(text)?.[0] ?? /[[\]]/.exec(path)?.[0] ?? /#/.exec(fragment)?.[0];
  if (forbidden) {
    const name = forbidden === ' ' ? 'a space' : JSON.stringify(forbidden);
    return `it holds ${name}. Write that as ${percentEncode(forbidden, /.+/gs)}`;
  }
  if (LONE_PERCENT.test(text)) return 'a % in it is not followed by two hex digits. Write it as %25';
  // The server decodes a query that is written in the URL twice, and trips over what the first round left.
  if (LONE_PERCENT.test(percentDecode(query))) {
    return 'the server cannot take a percent sign in a query that is written in "path". Use "queryParams"';
  }

  const secretLeads = url[0] === '' && secretsIn(url).length > 0;
  if (secretLeads || /^https?:\/\/[^:%][^%]*$/i.test(origin.replace(/\/\/.*@/, '//'))) return undefined;
  return 'it must start with http:// or https:// and a host. Write these out: values in a URL are percent-encoded';
}

/** A fragment is never sent. */
export function withQuery(url: string, query: string): string {
  const sent = url.replace(/#.*/s, '');
  if (query === '') return sent;
  const separator = /[?&]$/.test(sent) && sent.includes('?') ? '' : sent.includes('?') ? '&' : '?';
  return sent + separator + query;
}
