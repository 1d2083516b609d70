import { eject, planEjection } from '#main/refactoring/eject';
import type { dialoguesCommands } from '#shared/contract/dialogues';
import { withDialogue } from '#shared/dialogues/add-dialogue';
import { Refusal } from '#shared/problems/refusal';
import type { Handlers } from '../shell';

export const dialoguesHandlers: Handlers<typeof dialoguesCommands> = {
  'dialogues.add': async ({ file, topic, dialogue, unsaved }, { bench: { project } }) => {
    if (unsaved.includes(file))
      throw new Refusal('conflict', `${file} has unsaved edits. Save it, and add the dialogue then.`);
    await project.refresh();
    const before = project.files().includes(file) ? project.read(file) : { text: '', revision: null };
    const { text, source } = withDialogue(file, before.text, topic, dialogue);
    await project.write(file, text, before.revision);
    return source;
  },
  'dialogues.previewEject': ({ file }, { bench }) => planEjection(bench.project, file),
  'dialogues.eject': ({ file, unsaved }, { bench }) => eject(bench.project, file, unsaved),
};
