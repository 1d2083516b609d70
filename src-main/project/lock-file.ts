import { z } from 'zod';
import { FORMAT } from './manifest';

export const LOCK_FILE = 'botbench.lock.json';

const identity = z.looseObject({ id: z.string().min(1), version: z.int(), origin: z.string().optional() });

export const lockFile = z.looseObject({
  format: z.literal(FORMAT).optional(),
  /** Random, and the seed of every id that Botbench gives out. */
  project: z.string().min(1).optional(),
  files: z.record(z.string(), identity).optional(),
});

export type LockFile = z.infer<typeof lockFile>;
