import { LOCAL_FOLDER } from '#main/project/local-folder';
import { findRoot, resolveInside } from '#main/project/paths';

/** A place in the project's local state. A cloned project may bring links there, and none may lead out. */
export function localPath(projectFolder: string, ...names: string[]): string {
  return resolveInside(findRoot(projectFolder), [LOCAL_FOLDER, ...names].join('/'));
}
