import { BrowserWindow, dialog, nativeTheme } from 'electron';
import { INSTALLATION } from '../installation';
import { PAGE_URL } from './confinement';

export function openWindow(): BrowserWindow {
  const window = new BrowserWindow({
    title: 'Botbench',
    width: 1360,
    height: 860,
    minWidth: 900,
    minHeight: 560,
    backgroundColor: nativeTheme.shouldUseDarkColors ? '#17181c' : '#ffffff',
    webPreferences: {
      preload: INSTALLATION.preloadScript,
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
      spellcheck: false,
    },
  });

  // The page objects to closing while a file is unsaved, and Electron leaves the question to us.
  window.webContents.on('will-prevent-unload', (event) => {
    const answer = dialog.showMessageBoxSync(window, {
      type: 'warning',
      message: 'Some files have unsaved changes.',
      buttons: ['Keep editing', 'Discard changes'],
      cancelId: 0,
    });
    if (answer === 1) event.preventDefault();
  });
  window.webContents.on('render-process-gone', (_, { reason }) => {
    if (reason === 'crashed' || reason === 'oom' || reason === 'killed') window.reload();
  });

  void window.loadURL(PAGE_URL);
  return window;
}
