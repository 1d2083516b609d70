import type { ServerView } from '#shared/contract/remote';
import type { Action } from '../actions/action';
import { focusPane } from '../app/pane-focus';
import { currentAgent } from '../chat/store';
import { showImport } from '../project/import';
import { REPORT_SHORTCUT, showImportReport } from '../project/import-report';
import { hasProject } from '../project/store';
import { toggleApi } from './api-store';
import { deployTo } from './deploy-dialog';
import { pullFrom } from './pull-dialog';
import { editServer } from './server-dialog';
import { isBusy, loadServers, showServers, useServers } from './store';

/** With several servers, the author chooses one in the panel. */
async function onTheServer(work: (server: ServerView) => Promise<void>): Promise<void> {
  await loadServers();
  if (useServers.getState().servers.length === 0) await editServer();
  const [only, ...others] = useServers.getState().servers;
  if (only && others.length === 0 && !isBusy(only.name)) return work(only);
  showServers('servers');
  focusPane('tools');
}

export const serverActions = {
  'import-here': {
    title: 'Import into this project…',
    menu: 'project',
    when: hasProject,
    run: () => showImport('', 'open'),
  },
  'import-report': {
    title: 'Show the last import’s report',
    shortcut: REPORT_SHORTCUT,
    menu: 'project',
    when: hasProject,
    run: showImportReport,
  },
  deploy: {
    title: 'Deploy to a server…',
    when: () => currentAgent() !== undefined,
    run: () => onTheServer(deployTo),
  },
  pull: { title: 'Pull from a server…', when: hasProject, run: () => onTheServer(pullFrom) },
  'toggle-api': {
    title: 'Switch the local API on or off',
    when: hasProject,
    run() {
      showServers('api');
      return toggleApi();
    },
  },
} satisfies Record<string, Action>;
