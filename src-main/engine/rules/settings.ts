// A condition's settings are all texts, numbers included.
import { isInt32 } from '#shared/values/value';
import type { Site } from './condition';

/** Inclusive. Undefined where there is no bound. */
export interface Bounds {
  readonly min: number | undefined;
  readonly max: number | undefined;
  readonly equal?: number | undefined;
}

const OFF = -1;

export function hasText(text: unknown): text is string {
  return typeof text === 'string' && text.trim() !== '';
}

/** A 32-bit whole number without so much as a space around it. */
export function readInteger(text: string | undefined): number | undefined {
  const number = text !== undefined && /^[+-]?\d+$/.test(text) ? Number(text) : undefined;
  return isInt32(number) ? number : undefined;
}

export function readBound<Key extends string>(
  configs: { readonly [Each in Key]?: string | undefined },
  key: Key,
  site: Site,
): number | undefined {
  const text = configs[key];
  if (text === undefined) return undefined;
  const bound = readInteger(text);
  if (bound === undefined) {
    const message = `"${key}" must be a whole number, but is "${text}". Correct it, or leave it out.`;
    site.refuse('bad-bound', message, key);
  }
  // A refused bound counts as given, so that its condition is not refused again for lacking one.
  return bound === OFF ? undefined : (bound ?? 0);
}

export function isWithin(count: number, { min, max, equal }: Bounds): boolean {
  return count >= (min ?? count) && count <= (max ?? count) && count === (equal ?? count);
}

/** Empty if there are none. */
export function describeBounds({ min, max, equal }: Bounds): string {
  const parts = Object.entries({ 'at least': min, 'at most': max, exactly: equal });
  return parts.flatMap(([words, bound]) => (bound === undefined ? [] : `${words} ${bound}`)).join(' and ');
}
