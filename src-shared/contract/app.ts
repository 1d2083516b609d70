import { z } from 'zod';
import type { Problem } from '#shared/problems/problem';
import { command } from './define';
import type { ProjectView } from './project';

export interface AppView {
  readonly version: string;
  /** In a browser tab there are no native dialogs or menus. */
  readonly shell: 'electron' | 'browser';
  /** Where new projects are suggested. */
  readonly projectsFolder: string;
  readonly pathSeparator: string;
  readonly recent: readonly RecentProject[];
  readonly preferences: Readonly<Record<string, unknown>>;
  readonly project: ProjectView | undefined;
  /** Why the folder named at start could not be opened. */
  readonly startupError?: string;
}

export interface RecentProject {
  readonly folder: string;
  readonly name: string;
  readonly openedAt: number;
  readonly exists: boolean;
}

export interface FolderListing {
  readonly folder: string;
  readonly parent: string | undefined;
  readonly entries: readonly { readonly name: string; readonly path: string; readonly isFolder: boolean }[];
}

export const MENUS = ['File', 'Edit', 'View', 'Go', 'Chat', 'Debug', 'Help'] as const;

export type MenuName = (typeof MENUS)[number];

/** One of the window's actions, as a native menu shows it. */
const menuEntry = z.object({
  id: z.string(),
  title: z.string(),
  shortcut: z.string().optional(),
  menu: z.enum(MENUS),
  /** A line parts one group from the next. */
  group: z.string(),
  isEnabled: z.boolean(),
});

export type MenuEntry = z.infer<typeof menuEntry>;

export const appCommands = {
  /** The command is then refused as `ended`, unless it is past its last chance to stop. */
  'app.cancel': command(z.object({ job: z.string() })),
  'app.view': command(z.object({})).gives<AppView>(),
  'app.setPreference': command(z.object({ key: z.string(), value: z.json() })),
  'app.forgetRecent': command(z.object({ folder: z.string() })),
  'app.setMenus': command(z.object({ entries: z.array(menuEntry) })),
  /** A native dialog. Gives the chosen path, or undefined if it was cancelled. */
  'app.choosePath': command(
    z.object({ purpose: z.enum(['folder', 'import', 'save-zip']), suggestion: z.string().optional() }),
  ).gives<string | undefined>(),
  /** Folders and files that can be imported, for choosing a path in a browser tab. */
  'app.listFolder': command(z.object({ folder: z.string() })).gives<FolderListing>(),
};

export interface AppEvents {
  /** What a long command is doing now. */
  'app.progress': { readonly job: string; readonly step: string };
  /** The id of the entry that was chosen in a native menu. */
  'app.menu': string;
  /** Something went wrong in the background, such as storing a conversation. */
  'app.trouble': { readonly message: string; readonly problems: readonly Problem[] };
}
