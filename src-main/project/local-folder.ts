import { lstatSync } from 'node:fs';
import { mkdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { Refusal } from '#shared/problems/refusal';
import { codeOf, explainDiskError } from './disk';
import { findRoot, resolveInside } from './paths';

export const LOCAL_FOLDER = '.botbench';

/** Creates the project's folder for local state, which ignores itself in git, and gives its path. */
export async function localFolder(projectFolder: string): Promise<string> {
  try {
    const path = resolveInside(findRoot(projectFolder), LOCAL_FOLDER);
    await mkdir(path, { recursive: true });
    const ignore = join(path, '.gitignore');
    // A crash or a full disk may have left it empty.
    if (!lstatSync(ignore, { throwIfNoEntry: false })?.size) await writeFile(ignore, '*\n');
    return path;
  } catch (error) {
    if (codeOf(error) === 'ENOENT') throw folderIsGone(projectFolder);
    throw explainDiskError(error, join(projectFolder, LOCAL_FOLDER));
  }
}

function folderIsGone(projectFolder: string): Refusal {
  const remedy = 'Put it back while the project is open, or what is only in memory will be lost.';
  return new Refusal('missing', `${projectFolder} was moved or deleted, so nothing can be stored. ${remedy}`);
}
