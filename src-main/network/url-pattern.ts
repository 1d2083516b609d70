import { percentDecode } from '#main/engine/http/percent-encoding';

/** Takes a URL in the form that `comparableUrl` gives. */
export type UrlPattern = (comparable: string) => boolean;

/** A URL without the differences that an author should not have to think of. */
export function comparableUrl(url: string): string {
  return decode(withUsualOrigin(url));
}

/** `*` matches anything; `%2A` is a plain asterisk. */
export function compileUrlPattern(pattern: string): UrlPattern {
  const written = pattern.trim();
  // In `https://*Weather`, what looks like the host may be meant for the path, where case counts.
  const readings = [...new Set([withUsualOrigin(written), written])].map((reading) =>
    reading.split('*').map(decode),
  );
  return (url) => readings.some((pieces) => holdsInOrder(url, pieces));
}

/** For a whole text, in which `*` matches anything. */
export function matchesWildcards(pattern: string, text: string): boolean {
  return holdsInOrder(text, pattern.split('*'));
}

/** In lower case, without a default port, and with a path. */
function withUsualOrigin(url: string): string {
  const [, written = '', rest = ''] = /^((?:[^/?#]*\/\/)?[^/?#]*)([^#]*)/.exec(url) ?? [];
  const origin = written.toLowerCase().replace(/^(http:.*):80$|^(https:.*):443$/, '$1$2');
  const needsSlash = !rest.startsWith('/') && !origin.includes('*');
  return origin + (needsSlash ? '/' : '') + rest;
}

function decode(text: string): string {
  return percentDecode(text).replaceAll('+', ' ');
}

/** Taking each piece at its first place never spoils a match, so nothing is tried twice. */
function holdsInOrder(text: string, [first = '', ...others]: readonly string[]): boolean {
  const last = others.pop();
  if (last === undefined) return text === first;
  if (!text.startsWith(first)) return false;
  let position = first.length;
  for (const piece of others) {
    const found = text.indexOf(piece, position);
    if (found < 0) return false;
    position = found + piece.length;
  }
  return text.length - last.length >= position && text.endsWith(last);
}
