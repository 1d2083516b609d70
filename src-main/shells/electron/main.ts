// Electron's main process. It keeps the window and the menus, and relays all else to the workbench's thread.
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { app, BrowserWindow, ipcMain } from 'electron';
import { AppSettings } from '#main/settings/app-settings';
import { homeFolder } from '#main/settings/home';
import { messageOf } from '#shared/problems/refusal';
import { INSTALLATION } from '../installation';
import { CHANNELS, type Parcel } from './channels';
import { confineToOwnFiles, isOwnPage, registerScheme } from './confinement';
import { nativeMenus } from './menu';
import { followPlacement } from './placement';
import { startThread } from './start-thread';
import { choosePath } from './system';
import { openWindow } from './window';

// Not strict, because Chromium's own switches stand on the same command line.
const { values } = parseArgs({
  args: process.argv.slice(1),
  options: { folder: { type: 'string' }, allow: { type: 'string', multiple: true } },
  strict: false,
});
const { folder, allow } = values as { folder?: string; allow?: string[] };

app.setName('Botbench');
app.setPath('userData', join(homeFolder(), 'electron'));
registerScheme();

void app.whenReady().then(async () => {
  const setMenus = nativeMenus((id) => void workbench.runMenuEntry(id));
  const workbench = startThread({ folder, allow }, { choosePath, setMenus, tell });
  process.on('uncaughtException', (error) => void workbench.reportTrouble(messageOf(error)));

  confineToOwnFiles(INSTALLATION.rendererFolder);
  ipcMain.handle(CHANNELS.command, ({ senderFrame }, message: string) => {
    if (!isOwnPage(senderFrame?.url ?? '')) throw new Error('Only the workbench may send commands.');
    return workbench.dispatch(message);
  });

  // The window does not wait for the project. Damaged settings are reported by whoever reads them first.
  const settings = new AppSettings();
  await settings.load().catch((error: unknown) => void workbench.reportTrouble(messageOf(error)));
  let discardsEdits = false;
  const window = openWindow(settings.preferences, () => (discardsEdits = true));
  const storePlacement = followPlacement(window, workbench);

  app.on('window-all-closed', () => app.quit());
  app.once('will-quit', (event) => {
    event.preventDefault();
    void storePlacement()
      .then(() => workbench.close({ discardsEdits }))
      .finally(() => app.exit());
  });
});

function tell(message: Parcel): void {
  for (const { webContents } of BrowserWindow.getAllWindows()) webContents.send(CHANNELS.event, message);
}
