import type { Problem } from './problem';

export type RefusalReason = 'invalid' | 'missing' | 'conflict' | 'ended' | 'too-large' | 'failed';

/** Botbench will not or cannot do what was asked. Shells show the message and the problems, never a stack. */
export class Refusal extends Error {
  override readonly name = 'Refusal';

  constructor(
    readonly reason: RefusalReason,
    message: string,
    readonly problems: readonly Problem[] = [],
  ) {
    super(message);
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

export const NO_PROJECT = 'No project is open. Open or create one first.';
