import type { Action } from '../actions/action';
import { hasProject } from '../project/store';
import { togglePane } from './layout';
import { focusNextPane, focusPane } from './pane-focus';

const action = (title: string, shortcut: string, run: () => void, menu?: 'panes'): Action => ({
  title,
  shortcut,
  when: hasProject,
  run,
  menu: menu ?? 'layout',
});

export const layoutActions = {
  'toggle-project': action('Show or hide the project', 'Mod+B', () => togglePane('project')),
  'toggle-tools': action('Show or hide the tools', 'Mod+J', () => togglePane('tools')),
  'toggle-chat': action('Show or hide the chat', 'Mod+Alt+B', () => togglePane('chat')),
  'maximise-tools': action('Maximise or restore the tools', 'Mod+Alt+J', () => togglePane('editor')),
  'next-pane': action('Next pane', 'F6', () => focusNextPane(1), 'panes'),
  'previous-pane': action('Previous pane', 'Shift+F6', () => focusNextPane(-1), 'panes'),
  'focus-project': action('Go to the project', 'Mod+Alt+P', () => focusPane('project'), 'panes'),
  'focus-editor': action('Go to the editor', 'Mod+E', () => focusPane('editor'), 'panes'),
} satisfies Record<string, Action>;
