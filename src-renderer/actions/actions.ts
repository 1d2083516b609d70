import { newApiAgent, newLlmAgent } from '../agent-setup/wizard';
import { layoutActions } from '../app/actions';
import { focusPane } from '../app/pane-focus';
import { confirmDeletion, newConversation } from '../chat/conversation-dialogs';
import { currentAgent, startOver, travel, useChat } from '../chat/store';
import { debuggerActions } from '../debugger/actions';
import { useDebugger } from '../debugger/store';
import { editorActions } from '../editor/actions';
import { useEditor } from '../editor/store';
import { newFile } from '../files/new-file';
import { useDeleted } from '../files/operations';
import { showHistory } from '../history/show-history';
import { languageActions } from '../language/actions';
import { mapActions } from '../map/actions';
import { showPalette } from '../palette/show-palette';
import { showShortcuts } from '../palette/shortcut-list';
import { panelActions } from '../panel/actions';
import { exportAgent } from '../project/export';
import { hasDialogues, publishFaq } from '../project/faq';
import { closeProject, importProject, newProject, openProject } from '../project/open';
import { hasProject, useProject } from '../project/store';
import { serverActions } from '../servers/actions';
import { testingActions } from '../testing/actions';
import { useTests } from '../testing/store';
import { chooseTheme, toggleTheme } from '../ui/theme';
import { whyActions } from '../why/actions';
import { inMenu, type PlacedAction } from './action';

/** The stores that `when` may read, so that controls can follow them. */
export const WATCHED_STORES = [useProject, useChat, useEditor, useDebugger, useDeleted, useTests];

const hasAgent = (): boolean => currentAgent() !== undefined;
const hasChat = (): boolean => useChat.getState().conversation !== undefined;
const canUndo = (): boolean => (useChat.getState().conversation?.length ?? 0) > 1;
const canRedo = (): boolean => (useChat.getState().conversation?.redoable ?? 0) > 0;

const TABLE = {
  ...inMenu('project', {
    'new-project': { title: 'New project…', shortcut: 'Mod+Shift+N', run: newProject },
    'open-project': { title: 'Open a project…', shortcut: 'Mod+O', run: openProject },
    import: { title: 'Import a ZIP, sheet or API…', run: importProject },
    export: { title: 'Export…', shortcut: 'Mod+Shift+E', when: hasAgent, run: exportAgent },
    faq: { title: 'Write an FAQ site…', when: hasDialogues, run: publishFaq },
  }),
  ...inMenu('file', {
    'new-file': { title: 'New file…', shortcut: 'Mod+Alt+N', when: hasProject, run: newFile },
    'new-llm-agent': { title: 'New LLM agent…', when: hasProject, run: newLlmAgent },
    'new-api-agent': { title: 'New agent for an API…', when: hasProject, run: newApiAgent },
    'quick-open': {
      title: 'Go to a file…',
      shortcut: 'Mod+P',
      menu: 'files',
      when: hasProject,
      run: (): unknown => showPalette('files', ACTIONS),
    },
    ...editorActions,
    'local-history': {
      title: 'Local history…',
      shortcut: 'Mod+Alt+H',
      menu: 'history',
      when: hasProject,
      run: showHistory,
    },
    'close-project': { title: 'Close the project', menu: 'closing', when: hasProject, run: closeProject },
  }),
  ...inMenu('conversation', {
    'focus-chat': {
      title: 'Write a message',
      shortcut: 'Mod+L',
      when: hasChat,
      run: () => focusPane('chat'),
    },
    'new-conversation': { title: 'New conversation…', when: hasAgent, run: newConversation },
    'start-over': { title: 'Start again', shortcut: 'Mod+Alt+R', when: hasAgent, run: startOver },
    'delete-conversation': { title: 'Delete this conversation…', when: hasChat, run: confirmDeletion },
  }),
  ...inMenu('turns', {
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
  }),
  ...inMenu('theme', {
    'toggle-theme': { title: 'Switch between light and dark', run: toggleTheme },
    'light-theme': { title: 'Use the light theme', run: () => chooseTheme('light') },
    'dark-theme': { title: 'Use the dark theme', run: () => chooseTheme('dark') },
    'system-theme': { title: 'Use the system’s theme', run: () => chooseTheme('system') },
  }),
  ...inMenu('help', {
    'command-palette': {
      title: 'Command palette…',
      shortcut: 'Mod+Shift+P',
      menu: 'palette',
      run: (): unknown => showPalette('commands', ACTIONS),
    },
    'show-shortcuts': {
      title: 'Keyboard shortcuts',
      shortcut: 'Mod+Alt+K',
      run: (): unknown => showShortcuts(ACTIONS),
    },
  }),
  ...inMenu('layout', layoutActions),
  ...inMenu('language', languageActions),
  ...inMenu('map', mapActions),
  ...inMenu('debugger', debuggerActions),
  ...inMenu('why', whyActions),
  ...inMenu('testing', testingActions),
  ...inMenu('servers', serverActions),
  ...inMenu('panels', panelActions),
};

export type ActionId = keyof typeof TABLE;

/** Everything that the author can ask for by name. Menus, palette, buttons and shortcuts all go through it. */
export const ACTIONS: Readonly<Record<ActionId, PlacedAction>> = TABLE;
