import { KIND_NAMES, KINDS } from '#shared/documents/kinds';
import { groupBy } from '#shared/grouping';

export interface Entry {
  readonly name: string;
  readonly path: string;
  /** Undefined for a file. */
  readonly entries?: readonly Entry[];
}

const KIND_FOLDERS = KIND_NAMES.map((kind) => KINDS[kind].folder);

function rank({ path, entries }: Entry): number {
  if (!entries) return KIND_FOLDERS.length + 1;
  return KIND_FOLDERS.includes(path) ? KIND_FOLDERS.indexOf(path) : KIND_FOLDERS.length;
}

/** Sorted paths as a tree: a bot's folders in the order that a turn uses them, then other folders, then files. */
export function outline(files: readonly string[], prefix = ''): Entry[] {
  return [...groupBy(files, (file) => file.slice(prefix.length).split('/')[0] ?? '')]
    .map(([name, inside]): Entry => {
      const path = prefix + name;
      return inside[0] === path ? { name, path } : { name, path, entries: outline(inside, `${path}/`) };
    })
    .sort((left, right) => rank(left) - rank(right));
}
