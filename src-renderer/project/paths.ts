import { useApp } from './store';

export function joinPath(folder: string, name: string): string {
  const { pathSeparator } = useApp.getState();
  return folder.endsWith(pathSeparator) ? folder + name : folder + pathSeparator + name;
}

/** Undefined at the top. */
export function parentOf(path: string): string | undefined {
  return /^(.*[\\/])[^\\/]+[\\/]*$/.exec(path)?.[1];
}

/** A place for a new project that none of the recent ones has. */
export function suggestFolder(name: string): string {
  const { projectsFolder, recent } = useApp.getState();
  for (let number = 1; ; number++) {
    const folder = joinPath(projectsFolder, number === 1 ? name : `${name}-${number}`);
    if (!recent.some((project) => project.exists && project.folder === folder)) return folder;
  }
}
