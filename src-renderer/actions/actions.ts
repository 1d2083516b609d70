import type { MenuAction } from '#shared/contract/app';
import { focusMessage } from '../chat/composer';
import { confirmDeletion, newConversation } from '../chat/conversation-dialogs';
import { currentAgent, startOver, travel, useChat } from '../chat/store';
import { debuggerActions } from '../debugger/actions';
import { closeFile, save, saveAll } from '../editor/saving';
import { useEditor } from '../editor/store';
import { newFile } from '../files/new-file';
import { languageActions } from '../language/actions';
import { mapActions } from '../map/actions';
import { showPanel } from '../panel/store';
import { exportAgent } from '../project/export';
import { closeProject, importProject, newProject, openProject } from '../project/open';
import { useProject } from '../project/store';
import { toggleTheme } from '../ui/theme';
import type { Action } from './action';

/** The stores that `when` may read, so that controls can follow them. */
export const WATCHED_STORES = [useProject, useChat, useEditor];

const activeFile = (): string | undefined => useEditor.getState().active;
const hasProject = (): boolean => useProject.getState().project !== undefined;
const hasFile = (): boolean => activeFile() !== undefined;
const hasAgent = (): boolean => currentAgent() !== undefined;
const hasChat = (): boolean => useChat.getState().conversation !== undefined;
const canUndo = (): boolean => (useChat.getState().conversation?.length ?? 0) > 1;
const canRedo = (): boolean => (useChat.getState().conversation?.redoable ?? 0) > 0;

const TABLE = {
  'new-project': { title: 'New project…', shortcut: 'Mod+Shift+N', run: newProject },
  'open-project': { title: 'Open a project…', shortcut: 'Mod+O', run: openProject },
  import: { title: 'Import a ZIP…', run: importProject },
  export: { title: 'Export…', shortcut: 'Mod+Shift+E', when: hasAgent, run: exportAgent },
  'close-project': { title: 'Close the project', when: hasProject, run: closeProject },

  'new-file': { title: 'New file…', shortcut: 'Mod+Alt+N', when: hasProject, run: newFile },
  save: { title: 'Save', shortcut: 'Mod+S', when: hasFile, run: () => save(activeFile()) },
  'save-all': { title: 'Save all', shortcut: 'Mod+Shift+S', when: hasFile, run: saveAll },
  'close-file': {
    title: 'Close the file',
    shortcut: 'Mod+W',
    when: hasFile,
    run: () => closeFile(activeFile()),
  },

  'focus-chat': { title: 'Write a message', shortcut: 'Mod+L', when: hasChat, run: focusMessage },
  'new-conversation': { title: 'New conversation…', when: hasAgent, run: newConversation },
  'start-over': { title: 'Start again', shortcut: 'Mod+Alt+R', when: hasAgent, run: startOver },
  'undo-turn': {
    title: 'Undo the last turn',
    shortcut: 'Mod+Alt+Z',
    when: canUndo,
    run: () => travel('undo'),
  },
  'redo-turn': { title: 'Redo the turn', shortcut: 'Mod+Alt+Y', when: canRedo, run: () => travel('redo') },
  'retry-turn': { title: 'Run the last turn again', when: hasChat, run: () => travel('retry') },
  'undo-as-server': {
    title: 'Undo as the server does (properties stay)',
    when: canUndo,
    run: () => travel('undoAsServer'),
  },
  'redo-as-server': { title: 'Redo as the server does', when: canUndo, run: () => travel('redoAsServer') },
  'delete-conversation': { title: 'Delete this conversation…', when: hasChat, run: confirmDeletion },

  'show-inspector': {
    title: 'Show the Inspector',
    shortcut: 'Mod+1',
    when: hasProject,
    run: () => showPanel('inspector'),
  },
  'show-mocks': { title: 'Show Mocks', shortcut: 'Mod+2', when: hasProject, run: () => showPanel('mocks') },
  'show-problems': {
    title: 'Show Problems',
    shortcut: 'Mod+3',
    when: hasProject,
    run: () => showPanel('problems'),
  },
  'toggle-theme': { title: 'Switch between light and dark', run: toggleTheme },
  ...languageActions,
  ...mapActions,
  ...debuggerActions,
} satisfies Record<MenuAction, Action> & Record<string, Action>;

export type ActionId = keyof typeof TABLE;

/** Everything that the author can ask for by name. Menus, buttons and shortcuts all go through it. */
export const ACTIONS: Readonly<Record<ActionId, Action>> = TABLE;
