import { mkdir } from 'node:fs/promises';
import { z } from 'zod';
import { silence } from '#shared/contract/checks';
import { guardrailSettings } from '#shared/conversation/guardrails';
import { writeIndentedJson } from '#shared/values/write-json';
import { createFiles } from './create-files';
import { codeOf, explainDiskError } from './disk';
import { stampOf } from './listing';
import { findRoot } from './paths';

export const MANIFEST_FILE = 'botbench.json';

/** The newest version of the manifest and of the lock that this Botbench understands. */
export const FORMAT = 1;

export const manifest = z.object({
  format: z.literal(FORMAT).optional(),
  name: z.string().optional(),
  agent: z.string().optional(),
  silence: z.array(silence).optional(),
  guardrails: guardrailSettings.optional(),
});

export type Manifest = z.infer<typeof manifest>;

/** Creates the folder and its manifest, where they are absent. */
export async function initialise(folder: string): Promise<void> {
  try {
    await mkdir(folder, { recursive: true }).catch((error: unknown) => {
      // A file in the folder's place is explained better by findRoot.
      if (codeOf(error) !== 'EEXIST') throw error;
    });
    const root = findRoot(folder);
    if (stampOf(root, MANIFEST_FILE)) return;
    await createFiles(root, new Map([[MANIFEST_FILE, writeIndentedJson({ format: FORMAT })]]));
  } catch (error) {
    throw explainDiskError(error, folder);
  }
}
