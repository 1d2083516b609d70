import { lstatSync, readdirSync, statSync, type Stats } from 'node:fs';
import { join } from 'node:path';
import { explainDiskError, isAbsence } from './disk';
import { isSkippedName, PROJECT_FOLDERS, resolveInside } from './paths';

/** More than the largest ZIP brings, and few enough to look at after every save. */
const MOST_FILES = 25_000;
const TOO_MANY = `This folder holds more than ${MOST_FILES.toLocaleString('en')} files, which is the limit, so the rest are left out. Give the project a folder of its own.`;

/** Some disks keep times to two seconds, so a second write within them may leave the same stamp. */
const TIME_GRAIN_MS = 2000;

/** What the disk says of a file without opening it. */
export interface Stamp {
  readonly value: string;
  /** Whether any later write is sure to change the value. */
  readonly isSettled: boolean;
}

export interface Listing {
  readonly files: Map<string, Stamp>;
  /** The real path of each folder, with a text that changes when another folder takes its place. */
  readonly folders: Map<string, string>;
  /** Why a folder could not be listed, or not in full. The root is `.`. */
  readonly obstacles: Map<string, string>;
}

/** Lists the root's files and everything in the known folders. */
export function listProject(root: string): Listing {
  const listing: Listing = { files: new Map(), folders: new Map(), obstacles: new Map() };

  function enter(folder: string, above: readonly string[]): void {
    try {
      const path = resolveInside(root, folder);
      if (above.includes(path)) return;
      const names = readdirSync(path).filter((name) => !isSkippedName(name));
      const { ino, birthtimeMs } = statSync(path);
      listing.folders.set(path, `${ino} ${birthtimeMs}`);
      if (folder === '.') names.sort((left, right) => rank(left) - rank(right));
      for (const name of names) {
        const file = folder === '.' ? name : `${folder}/${name}`;
        if (listing.files.size + listing.folders.size >= MOST_FILES) {
          listing.obstacles.set('.', TOO_MANY);
          return;
        }
        const stats = inspect(join(path, name));
        const isKnownFolder = folder === '.' && PROJECT_FOLDERS.includes(name);
        if (stats?.isDirectory() || (stats?.isSymbolicLink() && isKnownFolder)) {
          if (folder !== '.' || isKnownFolder) enter(file, [...above, path]);
        } else if (stats) listing.files.set(file, toStamp(stats));
      }
    } catch (error) {
      if (folder === '.' || !isAbsence(error)) {
        listing.obstacles.set(folder, explainDiskError(error, folder === '.' ? root : folder).message);
      }
    }
  }

  enter('.', []);
  return listing;
}

/** Botbench's own files come first and then its folders, so that the limit cuts off what matters least. */
function rank(name: string): number {
  if (name.startsWith('botbench.')) return -1;
  return PROJECT_FOLDERS.includes(name) ? PROJECT_FOLDERS.indexOf(name) : PROJECT_FOLDERS.length;
}

/** The stamp of one file, if it is there. */
export function stampOf(root: string, file: string): Stamp | undefined {
  try {
    const stats = inspect(join(root, file));
    return stats && !stats.isDirectory() ? toStamp(stats) : undefined;
  } catch {
    return undefined;
  }
}

/** Describes what a link points to, or the link itself if it points nowhere. */
function inspect(path: string): Stats | undefined {
  const stats = lstatSync(path, { throwIfNoEntry: false });
  try {
    return stats?.isSymbolicLink() ? statSync(path) : stats;
  } catch {
    return stats;
  }
}

function toStamp({ ino, size, mtimeMs, ctimeMs }: Stats): Stamp {
  return {
    value: `${ino} ${size} ${mtimeMs} ${ctimeMs}`,
    isSettled: Date.now() - Math.max(mtimeMs, ctimeMs) > TIME_GRAIN_MS,
  };
}
