import { readFile, rm } from 'node:fs/promises';
import { z } from 'zod';
import { explainDiskError, isAbsence } from '#main/project/disk';
import { localFolder } from '#main/project/local-folder';
import { writeAtomically } from '#main/project/write-atomically';
import { fileNameFor } from '#main/storage/file-name';
import { storedFileAdapter, type DamageListener, type StoredFormat } from '#main/storage/stored-file';
import { version, type Version } from '#shared/contract/history';
import { Refusal } from '#shared/problems/refusal';
import { withinBounds, type Bounds } from './bounds';
import { localPath } from './local-path';

export interface NewVersion extends Pick<Version, 'file' | 'cause' | 'isFromOutside' | 'time'> {
  readonly text: string;
}

const INDEX = 'index.json';
const index = z.object({ versions: z.array(version) });
const FORMAT: StoredFormat<z.infer<typeof index>> = { version: 1, read: (stored) => index.parse(stored) };

const pathOf = (projectFolder: string, name: string): string => localPath(projectFolder, 'history', name);

/** Newest first. */
export async function listVersions(projectFolder: string, onDamage: DamageListener): Promise<Version[]> {
  return (await storedFileAdapter(pathOf(projectFolder, INDEX), FORMAT, onDamage).read())?.versions ?? [];
}

export async function readVersion(projectFolder: string, content: string): Promise<string> {
  const path = pathOf(projectFolder, content);
  const text = await readFile(path, 'utf8').catch((error: unknown) => {
    if (!isAbsence(error)) throw explainDiskError(error, path);
    throw new Refusal('missing', 'That version is no longer kept. Choose another.');
  });
  if (fileNameFor(text) === content) return text;
  throw new Refusal('invalid', `That version is damaged. Choose another, or see what is left in ${path}.`);
}

/** Adds versions, given oldest first, and lets go of those that no longer fit. Each text is stored once. */
export async function addVersions(
  projectFolder: string,
  added: readonly NewVersion[],
  bounds: Bounds,
  onDamage: DamageListener,
): Promise<void> {
  await localFolder(projectFolder);
  let unneeded: string[] = [];
  // In this order, a crash leaves no entry without its text.
  await storedFileAdapter(pathOf(projectFolder, INDEX), FORMAT, onDamage).rewrite(async (stored) => {
    const before = stored?.versions ?? [];
    const { fresh, texts } = describe(added, before);
    const versions = withinBounds([...fresh, ...before], bounds);
    const had = new Set(before.map(({ content }) => content));
    const needed = new Set(versions.map(({ content }) => content));
    for (const [content, text] of texts)
      if (needed.has(content) && !had.has(content)) await writeText(pathOf(projectFolder, content), text);
    unneeded = [...had].filter((content) => !needed.has(content));
    return { versions };
  });
  for (const content of unneeded) await rm(pathOf(projectFolder, content), { force: true });
}

/** The entries, newest first, and the texts by their names. */
function describe(
  added: readonly NewVersion[],
  before: readonly Version[],
): { fresh: Version[]; texts: Map<string, string> } {
  const latest = new Map([...before].reverse().map(({ file, content }) => [file, content]));
  const texts = new Map<string, string>();
  const fresh: Version[] = [];
  for (const { text, ...about } of added) {
    const content = fileNameFor(text);
    if (about.cause === 'found' && latest.get(about.file) === content) continue;
    latest.set(about.file, content);
    texts.set(content, text);
    fresh.push({ ...about, content, bytes: Buffer.byteLength(text) });
  }
  return { fresh: fresh.reverse(), texts };
}

function writeText(path: string, text: string): Promise<void> {
  return writeAtomically(path, Buffer.from(text), 0o600).catch((error: unknown) => {
    throw explainDiskError(error, path);
  });
}
