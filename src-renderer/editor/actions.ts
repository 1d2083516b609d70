import type { Action } from '../actions/action';
import { focusPane } from '../app/pane-focus';
import { closeFile, revertFile, save, saveAll } from './saving';
import { bufferOf, useEditor } from './store';
import { viewsOf } from './views';

const activeFile = (): string | undefined => useEditor.getState().active;
const hasFile = (): boolean => activeFile() !== undefined;
const hasSeveral = (): boolean => useEditor.getState().buffers.length > 1;

function turnTo(distance: number): void {
  const { buffers, active } = useEditor.getState();
  const next = buffers.at((buffers.findIndex(({ file }) => file === active) + distance) % buffers.length);
  useEditor.setState({ active: next?.file });
}

function viewAction(view: string, shortcut: string): Action {
  return {
    title: `View the file as ${view.toLowerCase()}`,
    shortcut,
    menu: 'views',
    when: () => hasFile() && viewsOf(activeFile() ?? '').some(({ title }) => title === view),
    run() {
      useEditor.setState({ view });
      focusPane('editor');
    },
  };
}

export const editorActions = {
  save: { title: 'Save', shortcut: 'Mod+S', when: hasFile, run: () => save(activeFile()) },
  'save-all': { title: 'Save all', shortcut: 'Mod+Shift+S', when: hasFile, run: saveAll },
  'revert-file': {
    title: 'Discard the unsaved edits',
    menu: 'history',
    when: () => bufferOf(activeFile())?.isDirty ?? false,
    run: () => revertFile(activeFile()),
  },
  'close-file': {
    title: 'Close the file',
    shortcut: 'Mod+W',
    menu: 'closing',
    when: hasFile,
    run: () => closeFile(activeFile()),
  },
  'next-file': {
    title: 'Next open file',
    shortcut: 'Mod+PageDown',
    menu: 'files',
    when: hasSeveral,
    run: () => turnTo(1),
  },
  'previous-file': {
    title: 'Previous open file',
    shortcut: 'Mod+PageUp',
    menu: 'files',
    when: hasSeveral,
    run: () => turnTo(-1),
  },
  'view-form': viewAction('Form', 'Mod+Alt+1'),
  'view-text': viewAction('Text', 'Mod+Alt+2'),
  'view-map': viewAction('Map', 'Mod+Alt+3'),
} satisfies Record<string, Action>;
