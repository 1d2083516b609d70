import { isInt32 } from '#shared/values/value';
import type { Recognition } from './built-in';

const ORDINAL = /^(?:\d+(?:st|nd|rd|th)|\d\d?\.)$/;

/** The number in `21st` or `21.`. The ending must be in lower case, but need not fit the number. */
export function readOrdinal(token: string): number | undefined {
  const number = ORDINAL.test(token) ? Number.parseInt(token, 10) : undefined;
  return isInt32(number) ? number : undefined;
}

export function recognizeOrdinal(token: string): Recognition | undefined {
  const number = readOrdinal(token.toLowerCase());
  if (number === undefined) return undefined;
  return { spelling: String(number), expression: `ordinal_number(${number})` };
}
