import { BrowserWindow, dialog, nativeTheme } from 'electron';
import { INSTALLATION } from '../installation';
import { PAGE_URL } from './confinement';
import { lastPlacement } from './placement';

export function openWindow(
  preferences: Readonly<Record<string, unknown>>,
  onDiscard: () => void,
): BrowserWindow {
  const { bounds, isMaximised } = lastPlacement(preferences);
  const { theme } = preferences;
  const isDark = theme === 'dark' || (theme !== 'light' && nativeTheme.shouldUseDarkColors);
  const window = new BrowserWindow({
    title: 'Botbench',
    icon: INSTALLATION.icon,
    ...bounds,
    minWidth: 900,
    minHeight: 560,
    backgroundColor: isDark ? '#131418' : '#f5f5f7',
    webPreferences: {
      preload: INSTALLATION.preloadScript,
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
      spellcheck: false,
    },
  });
  if (isMaximised) window.maximize();

  // The page objects to closing while a file is unsaved, and Electron leaves the question to us.
  window.webContents.on('will-prevent-unload', (event) => {
    const answer = dialog.showMessageBoxSync(window, {
      type: 'warning',
      message: 'Some files have unsaved changes.',
      buttons: ['Keep editing', 'Close, and keep them for next time', 'Discard changes'],
      cancelId: 0,
    });
    if (answer === 2) onDiscard();
    if (answer !== 0) event.preventDefault();
  });
  window.webContents.on('render-process-gone', (_, { reason }) => {
    if (reason === 'crashed' || reason === 'oom' || reason === 'killed') window.reload();
  });

  void window.loadURL(PAGE_URL);
  return window;
}
