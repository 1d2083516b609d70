import { existsSync, lstatSync } from 'node:fs';
import { mkdir, writeFile } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { Refusal } from '#shared/problems/refusal';
import { codeOf, explainDiskError } from './disk';
import { findRoot, resolveInside } from './paths';

export const LOCAL_FOLDER = '.botbench';

/** Creates the project's folder for local state, which ignores itself in git, and gives its path. */
export async function localFolder(projectFolder: string): Promise<string> {
  try {
    const path = resolveInside(findRoot(projectFolder), LOCAL_FOLDER);
    await makeFolder(path);
    const ignore = join(path, '.gitignore');
    // A crash or a full disk may have left it empty.
    if (!lstatSync(ignore, { throwIfNoEntry: false })?.size) await writeFile(ignore, '*\n');
    return path;
  } catch (error) {
    if (codeOf(error) === 'ENOENT') throw folderIsGone(projectFolder);
    throw explainDiskError(error, join(projectFolder, LOCAL_FOLDER));
  }
}

/** Makes a folder and those above it, but never the project around a local folder: that may just have been moved. */
export async function makeFolder(path: string, mayMakeParent = true): Promise<void> {
  if (existsSync(path)) return;
  try {
    await mkdir(path);
  } catch (error) {
    if (codeOf(error) === 'EEXIST') return;
    if (codeOf(error) !== 'ENOENT' || !mayMakeParent || basename(path) === LOCAL_FOLDER) throw error;
    await makeFolder(dirname(path), dirname(path) !== path);
    await makeFolder(path, false);
  }
}

function folderIsGone(projectFolder: string): Refusal {
  const remedy = 'Put it back while the project is open, or what is only in memory will be lost.';
  return new Refusal('missing', `${projectFolder} was moved or deleted, so nothing can be stored. ${remedy}`);
}
