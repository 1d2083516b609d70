import type { Action } from '../actions/action';
import { focusPane } from '../app/pane-focus';
import { hasProject } from '../project/store';
import { showPanel, type PanelId } from './store';

function panelAction(id: PanelId, title: string, shortcut: string): Action {
  return {
    title,
    shortcut,
    when: hasProject,
    run() {
      showPanel(id);
      focusPane('tools');
    },
  };
}

export const panelActions = {
  'show-inspector': panelAction('inspector', 'Show the Inspector', 'Mod+1'),
  'show-mocks': panelAction('mocks', 'Show Mocks', 'Mod+2'),
  'show-problems': panelAction('problems', 'Show Problems', 'Mod+3'),
  'show-debugger': panelAction('debugger', 'Show the Debugger', 'Mod+4'),
  'show-tests': panelAction('tests', 'Show Tests', 'Mod+5'),
  'show-servers': panelAction('servers', 'Show Servers', 'Mod+6'),
  'show-search': panelAction('search', 'Show Search', 'Mod+7'),
  'show-console': panelAction('console', 'Show the Console', 'Mod+8'),
  'show-analytics': panelAction('analytics', 'Show Analytics', 'Mod+9'),
} satisfies Record<`show-${PanelId}`, Action>;
