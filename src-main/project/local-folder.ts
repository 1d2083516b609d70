import { mkdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { codeOf, explainDiskError } from './disk';
import { findRoot, resolveInside } from './paths';

export const LOCAL_FOLDER = '.botbench';

/** Creates the project's folder for local state, which ignores itself in git, and gives its path. */
export async function localFolder(projectFolder: string): Promise<string> {
  try {
    const path = resolveInside(findRoot(projectFolder), LOCAL_FOLDER);
    await mkdir(path, { recursive: true });
    await writeFile(join(path, '.gitignore'), '*\n', { flag: 'wx' }).catch((error: unknown) => {
      if (codeOf(error) !== 'EEXIST') throw error;
    });
    return path;
  } catch (error) {
    throw explainDiskError(error, join(projectFolder, LOCAL_FOLDER));
  }
}
