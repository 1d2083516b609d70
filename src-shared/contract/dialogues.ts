import { z } from 'zod';
import { DEFAULT_TOPIC, dialogue, isDialoguesFile } from '#shared/dialogues/dialogue-file';
import type { Source } from '#shared/problems/source';
import { command } from './define';
import { unsaved } from './project';

export interface Ejection {
  /** They stay, but no longer run. */
  readonly dialogues: readonly string[];
  readonly workflows: readonly string[];
  /** The plain documents that are written. */
  readonly files: readonly string[];
}

const file = z.string().refine(isDialoguesFile, 'Name a file of dialogues, such as dialogues/main.yaml.');

export const dialoguesCommands = {
  /** At the end of the topic, on disk. Creates topic and file if need be, and gives the new dialogue's place. */
  'dialogues.add': command(
    z.object({ file, topic: z.string().min(1).default(DEFAULT_TOPIC), dialogue, unsaved }),
  ).gives<Source>(),
  'dialogues.previewEject': command(z.object({ file })).gives<Ejection>(),
  'dialogues.eject': command(z.object({ file, unsaved })).gives<Ejection>(),
};
