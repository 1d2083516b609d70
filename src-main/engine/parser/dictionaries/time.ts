import type { Recognition } from './built-in';

type Time = readonly [hours: number, minutes: number, seconds: number];

const FORMATS = [
  /^([01]?\d|2[0-3]):([0-5]\d)$/,
  /^([01]\d|2[0-3]):([0-5]\d):([0-5]\d)$/,
  /^([01]?\d|2[0-3])h([0-5]\d)?$/i,
];

export function readTime(token: string): Time | undefined {
  // The server looks for this anywhere in the token, so even 10:24:00 is midnight.
  if (token.includes('24:00')) return [0, 0, 0];
  for (const format of FORMATS) {
    const match = format.exec(token);
    if (match) return [Number(match[1]), Number(match[2] ?? 0), Number(match[3] ?? 0)];
  }
  return undefined;
}

/** The server gives that time on 1970-01-01 in its own zone. This is what a server in UTC gives. */
export function recognizeTime(token: string): Recognition | undefined {
  const time = readTime(token);
  if (!time) return undefined;
  const spelling = time.map((part) => String(part).padStart(2, '0')).join(':');
  return { spelling, expression: `time(${Date.UTC(1970, 0, 1, ...time)})` };
}
