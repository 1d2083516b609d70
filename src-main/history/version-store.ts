import { readFile, rm } from 'node:fs/promises';
import { z } from 'zod';
import { explainDiskError, isAbsence } from '#main/project/disk';
import { localFolder } from '#main/project/local-folder';
import { writeAtomically } from '#main/project/write-atomically';
import { fileNameFor } from '#main/storage/file-name';
import { storedFileAdapter, type StoredFormat } from '#main/storage/stored-file';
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
export async function listVersions(projectFolder: string): Promise<Version[]> {
  return (await storedFileAdapter(pathOf(projectFolder, INDEX), FORMAT).read())?.versions ?? [];
}

export async function readVersion(projectFolder: string, content: string): Promise<string> {
  const path = pathOf(projectFolder, content);
  return readFile(path, 'utf8').catch((error: unknown) => {
    if (!isAbsence(error)) throw explainDiskError(error, path);
    throw new Refusal('missing', 'That version is no longer kept. Choose another.');
  });
}

/** Adds versions, given oldest first, and lets go of those that no longer fit. Each text is stored once. */
export async function addVersions(
  projectFolder: string,
  added: readonly NewVersion[],
  bounds: Bounds,
): Promise<void> {
  const before = await listVersions(projectFolder);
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
  const versions = withinBounds([...fresh.reverse(), ...before], bounds);
  const had = new Set(before.map(({ content }) => content));
  const needed = new Set(versions.map(({ content }) => content));

  // In this order, a crash leaves no entry without its text.
  await localFolder(projectFolder);
  for (const [content, text] of texts) {
    if (had.has(content) || !needed.has(content)) continue;
    const path = pathOf(projectFolder, content);
    await writeAtomically(path, Buffer.from(text), 0o600).catch((error: unknown) => {
      throw explainDiskError(error, path);
    });
  }
  await storedFileAdapter(pathOf(projectFolder, INDEX), FORMAT).write({ versions });
  for (const content of had)
    if (!needed.has(content)) await rm(pathOf(projectFolder, content), { force: true });
}
