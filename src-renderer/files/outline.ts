import { KIND_NAMES, KINDS } from '#shared/documents/kinds';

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
  const groups = new Map<string, string[]>();
  for (const file of files) {
    const [name = ''] = file.slice(prefix.length).split('/');
    const group = groups.get(name);
    if (group) group.push(file);
    else groups.set(name, [file]);
  }
  return [...groups]
    .map(([name, inside]): Entry => {
      const path = prefix + name;
      return inside[0] === path ? { name, path } : { name, path, entries: outline(inside, `${path}/`) };
    })
    .sort((left, right) => rank(left) - rank(right));
}
