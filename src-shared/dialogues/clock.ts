// EDDI's templates have no clock, so relative dates and expiry in seconds read the time from the client.
import type { ContextEntry } from '#shared/conversation/memory';
import { toValue } from '#shared/values/value';

/** The key of the context entry. Its type is `object`: `{"millis": 1767225600000, "date": "2026-01-01"}`. */
export const CLOCK_CONTEXT = 'now';

/** `millis` counts from 1970; `date` is the day where the user is. */
export function clockEntry(time: Date): ContextEntry {
  const local = new Date(time.getTime() - time.getTimezoneOffset() * 60_000);
  return {
    type: 'object',
    value: toValue({ millis: time.getTime(), date: local.toISOString().slice(0, 10) }),
  };
}
