import { foldCase, isForbiddenOnWindows } from '#main/project/names';
import type { Project } from '#main/project/project';
import { KINDS, nameOf } from '#shared/documents/kinds';
import { isServerId } from '#shared/documents/uris';
import type { Archived } from './archived';
import { readDescriptor } from './descriptors';

/** In characters. At four bytes each, a name still fits every file system. */
const LONGEST_NAME = 48;

/** Chooses a free, readable file for each document. One that is missing gets the path that will dangle. */
export function nameFiles(
  documents: readonly Archived[],
  project: Project,
  archive: string,
  settled: ReadonlyMap<Archived, string> = new Map(),
): Map<Archived, string> {
  const files = new Map<Archived, string>();
  const claim = freeNames([...project.files(), ...project.generatedFiles()]);
  const inherited = new Map<Archived, string>();
  const workflows = documents.filter(({ kind }) => kind === 'workflow');
  const mayBeMain =
    workflows.length === 1 && project.freeName('workflows/main.json') === 'workflows/main.json';

  for (const document of documents) {
    const fallback = inherited.get(document) ?? toFileName(archive.replace(/\.zip$/i, '')) ?? document.kind;
    const name = document.body ? (ownName(document) ?? fallback) : 'missing';
    const file = settled.get(document) ?? claim(`${KINDS[document.kind].folder}/${name}`);
    files.set(document, file);
    const handedDown = document.kind === 'agent' && mayBeMain ? 'main' : nameOf(file);
    for (const linked of document.links.values())
      if (!inherited.has(linked)) inherited.set(linked, handedDown);
  }
  return files;
}

/** Like `Project.freeName`, but it remembers what it gave out, so ten thousand equal names stay cheap. */
function freeNames(existing: readonly string[]): (stem: string) => string {
  const taken = new Set(existing.map(foldCase));
  const counts = new Map<string, number>();
  return (stem) => {
    for (let count = counts.get(stem) ?? 1; ; count++) {
      const file = count === 1 ? `${stem}.json` : `${stem}-${count}.json`;
      if (taken.has(foldCase(file))) continue;
      taken.add(foldCase(file));
      counts.set(stem, count + 1);
      return file;
    }
  };
}

function ownName({ kind, id, descriptor, body }: Archived): string | undefined {
  if (kind === 'variables') return id;
  const written = kind === 'agent' || kind === 'snippet' ? readDescriptor(body?.content).name : undefined;
  const candidates = [descriptor.name, written, isServerId(id) ? undefined : id];
  return candidates.map((name) => name && toFileName(name)).find(Boolean);
}

/** `Café Über!` becomes `café-über`. Undefined if the title has no letter or digit. */
export function toFileName(title: string): string | undefined {
  const words = title
    .slice(0, 1000)
    .toLowerCase()
    .normalize('NFC')
    .match(/[\p{L}\p{N}][\p{L}\p{N}\p{M}_]*/gu);
  if (!words) return undefined;
  const name = [...words.join('-')].slice(0, LONGEST_NAME).join('').replace(/-$/, '');
  return isForbiddenOnWindows(name) ? `${name}-1` : name;
}
