import { fields, integer } from '#shared/documents/fields';
import { validate } from '#shared/documents/validate';
import { eachOfKind } from './family';

const dream = fields({
  summarizeTargetEntries: integer
    .refine((count) => count >= 1, '"summarizeTargetEntries" must be at least 1. Raise it, or remove it.')
    .optional(),
}).optional();

/** Botbench tidies no memories, but the server cannot read an agent whose settings for that are wrong. */
export const userMemory = eachOfKind('agent', ({ file, content }) => {
  const source = { file, path: ['userMemoryConfig', 'dream'] };
  return validate(dream, content.userMemoryConfig?.dream, source).findings;
});
