import { join, resolve } from 'node:path';
import envPaths from 'env-paths';
import { fileNameFor } from '#main/storage/file-name';

/** The user's own data folder. `BOTBENCH_HOME` moves it. */
export function homeFolder(): string {
  const chosen = process.env.BOTBENCH_HOME;
  return chosen ? resolve(chosen) : envPaths('botbench', { suffix: '' }).data;
}

/** What the user granted a project is filed by its place on this machine, which a clone cannot claim. */
export function grantsFolder(projectFolder: string): string {
  return join(homeFolder(), 'grants', fileNameFor(projectFolder));
}
