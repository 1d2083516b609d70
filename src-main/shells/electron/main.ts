import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { app, ipcMain, Menu } from 'electron';
import { homeFolder } from '#main/settings/home';
import { dispatch } from '#main/workbench/dispatch';
import { Workbench } from '#main/workbench/workbench';
import { INSTALLATION } from '../installation';
import { CHANNELS } from './channels';
import { confineToOwnFiles, isOwnPage, registerScheme } from './confinement';
import { buildMenu } from './menu';
import { choosePath, systemCipher } from './system';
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
  confineToOwnFiles(INSTALLATION.rendererFolder);
  const starting = Workbench.start(
    { kind: 'electron', ...INSTALLATION, allow, cipher: systemCipher(), choosePath },
    folder,
  );
  ipcMain.handle(CHANNELS.command, async ({ senderFrame }, message: string) => {
    if (!isOwnPage(senderFrame?.url ?? '')) throw new Error('Only the workbench may send commands.');
    return dispatch(await starting, message);
  });
  const window = openWindow();

  const workbench = await starting;
  workbench.listen((message) => {
    if (!window.isDestroyed()) window.webContents.send(CHANNELS.event, message);
  });
  Menu.setApplicationMenu(buildMenu((action) => workbench.emit('app.menu', action)));

  process.on('uncaughtException', (error) => workbench.reportTrouble(error));
  app.on('window-all-closed', () => app.quit());
  app.once('will-quit', (event) => {
    event.preventDefault();
    void workbench.close().finally(() => app.exit());
  });
});
