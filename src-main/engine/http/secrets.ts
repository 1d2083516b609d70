import type { UsedSecret } from '../world';

/**
 * Text with its secrets kept apart. A replay has placeholders for their values, so the engine
 * may copy a value into a request, but must never decide anything by it.
 */
export type GuardedText = readonly (string | UsedSecret)[];

export function realText(text: GuardedText): string {
  return text.map((part) => (typeof part === 'string' ? part : part.value)).join('');
}

export function shownText(text: GuardedText): string {
  return text.map((part) => (typeof part === 'string' ? part : part.reference)).join('');
}

export function secretsIn(text: GuardedText): UsedSecret[] {
  return text.filter((part) => typeof part !== 'string');
}
