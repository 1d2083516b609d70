import { trim } from '../../expressions/trim';
import type { RegexLimiter } from '../limit-regex';

/** Rewrites the input. Dictionary entries and quick replies are never normalized. */
export type Normalizer = (input: string, world: RegexLimiter) => string;

/** Rewrites each space-separated part. As on the server, every part is trimmed on the way. */
export function rewriteParts(input: string, rewrite: (part: string) => string): string {
  const parts = input.split(' ').map((part) => trim(rewrite(part)));
  return trim(parts.join(' '));
}
