import type { HttpOutcome, HttpRequest } from '#shared/conversation/http';

/** The log keeps the newest requests, and the start of each long text. */
export const LOG_LIMITS = { entries: 500, textLength: 100_000 } as const;

export function isAbridged(text = ''): boolean {
  return text.length > LOG_LIMITS.textLength;
}

export function abridgeRequest({ method, url, headers, body }: HttpRequest): HttpRequest {
  return {
    method,
    url: abridge(url),
    headers: headers.map(([name, value]) => [name, abridge(value)]),
    ...(body !== undefined && { body: abridge(body) }),
  };
}

export function abridgeOutcome(outcome: HttpOutcome): HttpOutcome {
  return outcome.kind === 'reply' ? { ...outcome, body: abridge(outcome.body) } : outcome;
}

function abridge(text: string): string {
  // A mere slice would keep the whole text alive.
  return isAbridged(text) ? `${structuredClone(text.slice(0, LOG_LIMITS.textLength))}…` : text;
}
