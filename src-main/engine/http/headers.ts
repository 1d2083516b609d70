import type { HttpHeaders } from '#shared/conversation/http';

/** The last value of a header, whatever its case. */
export function headerValue(headers: HttpHeaders, name: string): string | undefined {
  return headers.findLast(([other]) => other.toLowerCase() === name.toLowerCase())?.[1];
}

export function withoutHeaders(headers: HttpHeaders, ...names: readonly string[]): HttpHeaders {
  const unwanted = names.map((name) => name.toLowerCase());
  return headers.filter(([name]) => !unwanted.includes(name.toLowerCase()));
}
