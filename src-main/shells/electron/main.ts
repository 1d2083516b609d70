import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { app, ipcMain } from 'electron';
import { AppSettings } from '#main/settings/app-settings';
import { homeFolder } from '#main/settings/home';
import { dispatch } from '#main/workbench/dispatch';
import { Workbench } from '#main/workbench/workbench';
import { COMMAND_LINE } from '../cli/program';
import { INSTALLATION } from '../installation';
import { CHANNELS } from './channels';
import { confineToOwnFiles, isOwnPage, registerScheme } from './confinement';
import { nativeMenus } from './menu';
import { followPlacement } from './placement';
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
  const setMenus = nativeMenus((id) => void starting.then((workbench) => workbench.emit('app.menu', id)));
  const starting: Promise<Workbench> = Workbench.start(
    {
      kind: 'electron',
      ...INSTALLATION,
      allow,
      cipher: systemCipher(),
      choosePath,
      setMenus,
      commandLine: COMMAND_LINE,
      serveApi: async (bench, options) => (await import('../server/api')).serveApi(bench, options),
    },
    folder,
  );
  ipcMain.handle(CHANNELS.command, async ({ senderFrame }, message: string) => {
    if (!isOwnPage(senderFrame?.url ?? '')) throw new Error('Only the workbench may send commands.');
    return dispatch(await starting, message);
  });

  // The window does not wait for the project. If the settings cannot be read, the workbench says so.
  const settings = new AppSettings();
  await settings.load().catch(() => undefined);
  let discardsEdits = false;
  const window = openWindow(settings.preferences, () => (discardsEdits = true));

  const workbench = await starting;
  workbench.listen((message) => {
    if (!window.isDestroyed()) window.webContents.send(CHANNELS.event, message);
  });
  const storePlacement = followPlacement(window, workbench);

  process.on('uncaughtException', (error) => workbench.reportTrouble(error));
  app.on('window-all-closed', () => app.quit());
  app.once('will-quit', (event) => {
    event.preventDefault();
    const lastWrites = [storePlacement(), discardsEdits && workbench.opened.drafts.dropAll()];
    void Promise.allSettled(lastWrites)
      .then(() => workbench.close())
      .finally(() => app.exit());
  });
});
