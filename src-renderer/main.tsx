import './connection/no-eval';
// Imported here and not by the style sheet, so that the build finds their licences.
import '@fontsource-variable/inter/index.css';
import '@fontsource-variable/jetbrains-mono/index.css';
import './ui/base.css';
import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { followNativeMenus } from './actions/native-menus';
import { listenForActions } from './actions/run';
import { followAnalytics } from './analytics/store';
import { App } from './app/app';
import { rememberLayout } from './app/remember-layout';
import { followChat } from './chat/store';
import { on } from './connection/client';
import { followDebugger } from './debugger/follow';
import { followEditor } from './editor/follow';
import { followNetwork } from './mocks/store';
import { showReport } from './problems/report';
import { followApp, hasProject, useApp, whileProjectIsOpen } from './project/store';
import { followServing } from './servers/follow';
import { followTests } from './testing/follow';
import { followTheme } from './ui/theme';
import { attempt, notify } from './ui/toasts';

function start(): void {
  rememberLayout();
  // Without a project, the welcome screen says it.
  const { startupError } = useApp.getState();
  if (startupError && hasProject()) notify('error', startupError);
  if (useApp.getState().shell === 'electron') followNativeMenus();
  const root = document.getElementById('root');
  if (root)
    createRoot(root).render(
      <StrictMode>
        <App />
      </StrictMode>,
    );
}

followTheme();
listenForActions();
whileProjectIsOpen([
  followEditor,
  followChat,
  followNetwork,
  followDebugger,
  followTests,
  followServing,
  followAnalytics,
]);
on('app.trouble', ({ message, problems }) => {
  if (problems.length === 0) notify('error', message);
  else attempt(showReport('Something went wrong', message, problems));
});
// Drawing waits for the preferences, so that theme and pane sizes do not jump.
attempt(followApp().finally(start));
