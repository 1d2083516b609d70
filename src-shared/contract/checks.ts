import { z } from 'zod';
import type { Silence } from '#shared/problems/problem';
import { command } from './define';

/** Strict, since a misspelt "file" would silence the whole project. */
export const silence = z.strictObject({ code: z.string().min(1), file: z.string().min(1).optional() });

export interface SilenceView extends Silence {
  /** How many warnings it hides at present. */
  readonly hidden: number;
}

/** In families of problems. */
export interface CheckProgress {
  readonly done: number;
  readonly total: number;
}

export interface ChecksEvents {
  /** Sent while the project's `checking` is `running`. */
  'checks.progress': CheckProgress;
}

export const checksCommands = {
  /** The checks start again with the next change, or with `checks.run`. */
  'checks.stop': command(z.object({})),
  'checks.run': command(z.object({})),
  'checks.silences': command(z.object({})).gives<readonly SilenceView[]>(),
  'checks.silence': command(silence),
  'checks.unsilence': command(silence),
};
