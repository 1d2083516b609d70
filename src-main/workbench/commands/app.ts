import { existsSync } from 'node:fs';
import { readdir, stat } from 'node:fs/promises';
import { dirname, extname, join, sep } from 'node:path';
import { explainDiskError } from '#main/project/disk';
import type { appCommands, FolderListing } from '#shared/contract/app';
import { IMPORT_EXTENSIONS } from '#shared/contract/importing';
import { Refusal } from '#shared/problems/refusal';
import type { Handlers } from '../shell';
import { projectsFolder, resolveTyped } from '../user-paths';

export const appHandlers: Handlers<typeof appCommands> = {
  'app.view': (_, workbench) => {
    const { shell, settings, projectView } = workbench;
    return {
      version: shell.version,
      shell: shell.kind,
      projectsFolder: projectsFolder(),
      pathSeparator: sep,
      recent: settings.recent,
      preferences: settings.preferences,
      project: projectView,
      startupError: workbench.takeUnheard(),
    };
  },
  'app.cancel': ({ job }, { jobs }) => jobs.cancel(job),
  'app.setPreference': ({ key, value }, { settings }) => settings.setPreference(key, value),
  'app.forgetRecent': ({ folder }, { settings }) => settings.forget(folder),
  'app.setMenus': ({ entries }, { shell }) => shell.setMenus?.(entries),
  'app.choosePath': (request, { shell }) => {
    if (!shell.choosePath)
      throw new Refusal('invalid', 'A browser tab has no native dialogs. Type the path.');
    return shell.choosePath(request);
  },
  'app.listFolder': ({ folder }) => listFolder(nearestExisting(resolveTyped(folder))),
};

function nearestExisting(path: string): string {
  return existsSync(path) || dirname(path) === path ? path : nearestExisting(dirname(path));
}

async function listFolder(start: string): Promise<FolderListing> {
  try {
    const folder = (await stat(start)).isDirectory() ? start : dirname(start);
    const names = (await readdir(folder)).filter((name) => !name.startsWith('.'));
    const entries = await Promise.all(
      names.map(async (name) => {
        const path = join(folder, name);
        return { name, path, isFolder: (await stat(path).catch(() => undefined))?.isDirectory() ?? false };
      }),
    );
    return {
      folder,
      parent: dirname(folder) === folder ? undefined : dirname(folder),
      entries: entries
        .filter(
          ({ name, isFolder }) =>
            isFolder || IMPORT_EXTENSIONS.includes(extname(name).slice(1).toLowerCase()),
        )
        .sort((a, b) => Number(b.isFolder) - Number(a.isFolder) || a.name.localeCompare(b.name)),
    };
  } catch (error) {
    throw explainDiskError(error, start);
  }
}
