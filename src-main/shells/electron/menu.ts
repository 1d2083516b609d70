import { Menu, type MenuItemConstructorOptions } from 'electron';
import type { MenuAction } from '#shared/contract/app';

export function buildMenu(run: (action: MenuAction) => void): Menu {
  // The page handles its own shortcuts, as it must in a browser tab; the menu only shows them.
  const item = (label: string, action: MenuAction, accelerator?: string): MenuItemConstructorOptions => ({
    label,
    accelerator,
    registerAccelerator: false,
    click: () => run(action),
  });
  const separator = { type: 'separator' } as const;
  const isMac = process.platform === 'darwin';

  return Menu.buildFromTemplate([
    ...(isMac ? [{ role: 'appMenu' } as const] : []),
    {
      label: '&File',
      submenu: [
        item('New Project…', 'new-project'),
        item('Open Project…', 'open-project', 'CmdOrCtrl+O'),
        item('Import ZIP…', 'import'),
        separator,
        item('Save', 'save', 'CmdOrCtrl+S'),
        item('Export ZIP…', 'export'),
        separator,
        item('Close Project', 'close-project'),
        { role: isMac ? 'close' : 'quit' },
      ],
    },
    { role: 'editMenu' },
    {
      label: '&View',
      submenu: [
        { role: 'resetZoom' },
        { role: 'zoomIn' },
        { role: 'zoomOut' },
        separator,
        { role: 'togglefullscreen' },
        { role: 'toggleDevTools' },
      ],
    },
  ]);
}
