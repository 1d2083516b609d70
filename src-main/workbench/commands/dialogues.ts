import { eject, planEjection } from '#main/refactoring/eject';
import type { dialoguesCommands } from '#shared/contract/dialogues';
import type { Handlers } from '../shell';

export const dialoguesHandlers: Handlers<typeof dialoguesCommands> = {
  'dialogues.previewEject': ({ file }, { bench }) => planEjection(bench.project, file),
  'dialogues.eject': ({ file, unsaved }, { bench }) => eject(bench.project, file, unsaved),
};
