// The native menus. The window says what is in them, so that an action is written once.
import { Menu, type MenuItemConstructorOptions } from 'electron';
import { MENUS, type MenuEntry, type MenuName } from '#shared/contract/app';

type Group = MenuItemConstructorOptions[];

const IS_MAC = process.platform === 'darwin';

/** What Electron does by itself, above and below the window's own entries. */
const ROLES_ABOVE: Partial<Record<MenuName, Group[]>> = {
  Edit: [
    [{ role: 'undo' }, { role: 'redo' }],
    [{ role: 'cut' }, { role: 'copy' }, { role: 'paste' }, { role: 'selectAll' }],
  ],
};
const ROLES_BELOW: Partial<Record<MenuName, Group[]>> = {
  File: IS_MAC ? [] : [[{ role: 'quit' }]],
  View: [[{ role: 'resetZoom' }, { role: 'zoomIn' }, { role: 'zoomOut' }, { role: 'togglefullscreen' }]],
  Help: [[{ role: 'toggleDevTools' }]],
};

/** Gives the function that shows entries. Until it is called, the menus hold Electron's own items. */
export function nativeMenus(run: (id: string) => void): (entries: readonly MenuEntry[]) => void {
  let shown: { readonly ids: string; readonly menu: Menu } | undefined;

  function show(entries: readonly MenuEntry[]): void {
    const ids = entries.map(({ id }) => id).join();
    // Setting the menus anew would close the one that is open.
    if (shown?.ids !== ids) {
      shown = { ids, menu: buildMenus(entries, run) };
      Menu.setApplicationMenu(shown.menu);
    }
    for (const { id, isEnabled } of entries) {
      const item = shown.menu.getMenuItemById(id);
      if (item) item.enabled = isEnabled;
    }
  }

  show([]);
  return show;
}

function buildMenus(entries: readonly MenuEntry[], run: (id: string) => void): Menu {
  // The page handles its own shortcuts, as it must in a browser tab; the menu only shows them.
  const toItem = ({ id, title, shortcut }: MenuEntry): MenuItemConstructorOptions => ({
    id,
    label: title.replaceAll('&', '&&'),
    accelerator: shortcut?.replace('Mod', 'CmdOrCtrl').replace('Arrow', ''),
    registerAccelerator: false,
    click: () => run(id),
  });

  const menus = MENUS.map((name) => {
    const own = entries.filter(({ menu }) => menu === name);
    const groups = [...new Set(own.map(({ group }) => group))].map((group) =>
      own.filter((entry) => entry.group === group).map(toItem),
    );
    const submenu = [...(ROLES_ABOVE[name] ?? []), ...groups, ...(ROLES_BELOW[name] ?? [])]
      .flatMap((group): Group => [{ type: 'separator' }, ...group])
      .slice(1);
    return { label: `&${name}`, submenu };
  }).filter(({ submenu }) => submenu.length > 0);

  return Menu.buildFromTemplate(
    IS_MAC ? [{ role: 'appMenu' }, ...menus.slice(0, -1), { role: 'windowMenu' }, ...menus.slice(-1)] : menus,
  );
}
