import { z } from 'zod';
import { isDialoguesFile } from '#shared/dialogues/dialogue-file';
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
  'dialogues.previewEject': command(z.object({ file })).gives<Ejection>(),
  'dialogues.eject': command(z.object({ file, unsaved })).gives<Ejection>(),
};
