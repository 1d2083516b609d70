import type { Recognition } from './built-in';

/** A digit of any script. The server tests UTF-16 units, and so misses those that need two. */
export const DIGIT = String.raw`[^\P{Nd}\u{10000}-\u{10ffff}]`;

/** The empty token counts too. */
const INTEGER = new RegExp(`^${DIGIT}*$`, 'u');

export function recognizeInteger(token: string): Recognition | undefined {
  return INTEGER.test(token) ? { spelling: token, expression: `integer(${token})` } : undefined;
}
