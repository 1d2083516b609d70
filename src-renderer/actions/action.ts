import type { MenuName } from '#shared/contract/app';

/** The groups of the menus, in their order, each with the menu that it is in. */
export const MENU_GROUPS = {
  project: 'File',
  servers: 'File',
  file: 'File',
  history: 'File',
  closing: 'File',
  language: 'Edit',
  palette: 'View',
  views: 'View',
  panels: 'View',
  layout: 'View',
  theme: 'View',
  files: 'Go',
  map: 'Go',
  panes: 'Go',
  conversation: 'Chat',
  turns: 'Chat',
  why: 'Debug',
  debugger: 'Debug',
  testing: 'Debug',
  help: 'Help',
} as const satisfies Record<string, MenuName>;

export type MenuGroup = keyof typeof MENU_GROUPS;

export interface Action {
  readonly title: string;
  readonly shortcut?: string;
  /** Where menus list it. Without one, that is decided by the table that it is in. */
  readonly menu?: MenuGroup;
  /** Whether it can run now. Without one, it always can. */
  readonly when?: () => boolean;
  readonly run: () => unknown;
}

export interface PlacedAction extends Action {
  readonly menu: MenuGroup;
}

/** Puts the actions that name no group of their own into this one. */
export function inMenu<Id extends string>(
  menu: MenuGroup,
  table: Readonly<Record<Id, Action>>,
): Record<Id, PlacedAction> {
  const placed = Object.entries<Action>(table).map(([id, action]) => [id, { menu, ...action }]);
  return Object.fromEntries(placed) as Record<Id, PlacedAction>;
}

export function isEnabled({ when }: Action): boolean {
  return when?.() ?? true;
}

/** Menu by menu, and group by group. */
export function inMenuOrder(
  table: Readonly<Record<string, PlacedAction>>,
): (PlacedAction & { readonly id: string })[] {
  const actions = Object.entries(table).map(([id, action]) => ({ id, ...action }));
  return Object.keys(MENU_GROUPS).flatMap((group) => actions.filter(({ menu }) => menu === group));
}
