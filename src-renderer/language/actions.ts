import { kindOf } from '#shared/documents/kinds';
import type { Action } from '../actions/action';
import { useEditor } from '../editor/store';
import { ejectDialogues } from '../files/eject';
import { deleteFile, duplicateFile, renameFile } from '../files/file-dialogs';
import { lastDeleted, undoDeletion } from '../files/operations';
import { useProject } from '../project/store';
import { startSearch } from '../search/store';

function onActiveFile(title: string, run: (file: string) => Promise<void>): Action {
  const active = (): string | undefined => useEditor.getState().active;
  return { title, when: () => active() !== undefined, run: () => run(active() ?? '') };
}

export const languageActions = {
  search: {
    title: 'Search the project',
    shortcut: 'Mod+Shift+F',
    when: () => useProject.getState().project !== undefined,
    run: startSearch,
  },
  'rename-file': onActiveFile('Rename the file…', renameFile),
  'duplicate-file': onActiveFile('Duplicate the file…', duplicateFile),
  'delete-file': onActiveFile('Delete the file…', deleteFile),
  'eject-dialogues': {
    ...onActiveFile('Eject the dialogues…', ejectDialogues),
    when: () => kindOf(useEditor.getState().active ?? '') === 'dialogues',
  },
  'undo-deletion': {
    title: 'Bring back the deleted file',
    when: () => lastDeleted() !== undefined,
    run: undoDeletion,
  },
} satisfies Record<string, Action>;
