// Which paths belong to a project, and the guard that keeps every read and write inside its folder.
import { lstatSync, realpathSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, relative, sep } from 'node:path';
import { KINDS } from '#shared/documents/kinds';
import { FUNCTIONS_FOLDER, KNOWLEDGE_FOLDER } from '#shared/documents/tool-folders';
import { Refusal } from '#shared/problems/refusal';
import { isAbsence } from './disk';

/** No other folder is entered, so that opening a home folder by mistake costs little. */
export const PROJECT_FOLDERS: readonly string[] = [
  ...Object.values(KINDS).map(({ folder }) => folder),
  'tests',
  KNOWLEDGE_FOLDER,
  FUNCTIONS_FOLDER,
];

/** Hidden files, installed packages, and what editors and atomic writes leave beside a file. */
const SKIPPED_NAME = /^\.|^~\$|^node_modules$|~$|^#.*#$|\.tmp-[0-9a-f]{16}$|___jb_\w+___$/;

export function isSkippedName(name: string): boolean {
  return SKIPPED_NAME.test(name);
}

/** Refuses a path that the project would not list. */
export function requireProjectPath(file: string): void {
  const names = file.split('/');
  if (names.some((name) => name === '' || name === '..' || /[\\\0]/.test(name))) {
    const remedy = 'Write it from the project’s folder with /, such as rules/main.json.';
    throw new Refusal('invalid', `"${file}" is not a path inside the project. ${remedy}`);
  }
  if (names.some(isSkippedName)) {
    throw new Refusal('invalid', `Botbench leaves hidden and temporary files like ${file} alone. Rename it.`);
  }
  if (names.length > 1 && !PROJECT_FOLDERS.includes(names[0] ?? '')) {
    const remedy = `Use one of ${PROJECT_FOLDERS.join(', ')}.`;
    throw new Refusal('invalid', `${file} is in none of the project’s folders. ${remedy}`);
  }
}

/** Where a file is or would be, with links followed. Refuses a place outside `root`, which is a real path. */
export function resolveInside(root: string, file: string): string {
  const path = followLinks(join(root, file), file);
  const way = relative(root, path);
  if (way.split(sep)[0] !== '..' && !isAbsolute(way)) return path;
  const remedy = 'Replace the link with a copy of what it points to.';
  throw new Refusal('invalid', `${file} leads out of the project through a link. ${remedy}`);
}

function followLinks(path: string, file: string): string {
  try {
    return realpathSync.native(path);
  } catch (error) {
    if (!isAbsence(error) || dirname(path) === path) throw error;
  }
  const parent = followLinks(dirname(path), file);
  if (lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()) {
    throw new Refusal('invalid', `${file} leads through a link to nothing. Mend the link, or remove it.`);
  }
  return join(parent, basename(path));
}

/** The real path of a project's folder. */
export function findRoot(folder: string): string {
  const root = realpathSync.native(folder);
  if (lstatSync(root).isDirectory()) return root;
  const remedy = /\.zip$/i.test(folder)
    ? 'Import the ZIP into a folder first.'
    : 'Name the project’s folder.';
  throw new Refusal('invalid', `${folder} is a file, not a folder. ${remedy}`);
}
