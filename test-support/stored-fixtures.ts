// The folders of `stored/`: all that one version of Botbench stored. They never change.
import { cpSync, readdirSync } from 'node:fs';
import { join, sep } from 'node:path';
import { grantsFolder, homeFolder } from '#main/settings/home';
import { temporaryFolder } from './folders';

const STORED = join(import.meta.dirname, 'stored');

/** In a fixture, `.botbench/` has a name that git does not ignore, and grants are not filed by a path. */
function placesOf(folder: string): [inFixture: string, inUse: string][] {
  return [
    ['project', folder],
    ['local', join(folder, '.botbench')],
    ['grants', grantsFolder(folder)],
    ['settings.json', join(homeFolder(), 'settings.json')],
  ];
}

export function saveFixture(folder: string, name: string): void {
  const filter = (path: string): boolean => !/\.gitignore$/.test(path);
  for (const [inFixture, inUse] of placesOf(folder)) {
    const isProject = inUse === folder;
    cpSync(inUse, join(STORED, name, inFixture), {
      recursive: true,
      force: false,
      errorOnExist: true,
      filter: (path) => filter(path) && !(isProject && path.endsWith('.botbench')),
    });
  }
}

/** Puts a fixture's files where a user would have them, and gives the project's folder. */
export function installFixture(name: string): string {
  const folder = temporaryFolder();
  for (const [inFixture, inUse] of placesOf(folder))
    cpSync(join(STORED, name, inFixture), inUse, { recursive: true });
  return folder;
}

/** The paths of the files that have a format number, by kind: `local/conversations`, `grants/hosts.json`. */
export function storedFiles(folder: string): Map<string, string[]> {
  const kinds = new Map([['settings.json', [join(homeFolder(), 'settings.json')]]]);
  for (const [place, root] of placesOf(folder).slice(1, 3)) {
    for (const name of readdirSync(root, { recursive: true, encoding: 'utf8' }).sort()) {
      const kind = `${place}/${name.split(sep)[0]}`;
      if (name.endsWith('.json')) kinds.set(kind, [...(kinds.get(kind) ?? []), join(root, name)]);
    }
  }
  return kinds;
}
