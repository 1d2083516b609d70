import { LIMITS } from '#shared/limits';
import { shortenTo } from '#shared/wording';
import type { Span } from './tree';

export interface SyntaxFault extends Span {
  /** What is wrong, then the remedy. */
  readonly message: string;
}

/** Carries the first fault out of the parser. */
export class ParseStop {
  constructor(readonly fault: SyntaxFault) {}
}

export const TOO_DEEP = `The template is nested more than ${LIMITS.nesting} levels deep, which is the limit. Flatten it.`;

export function refuse({ start, end }: Span, message: string): never {
  throw new ParseStop({ message, start, end });
}

export function checkDepth(span: Span, depth: number): void {
  if (depth > LIMITS.nesting) refuse(span, TOO_DEEP);
}

const EXCERPT_LENGTH = 60;

/** As much of a text as belongs in a message. */
export function excerpt(text: string): string {
  return shortenTo(EXCERPT_LENGTH, text);
}
