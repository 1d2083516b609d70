import { readFile, stat } from 'node:fs/promises';
import { basename } from 'node:path';
import { explainDiskError } from '#main/project/disk';
import { initialise } from '#main/project/manifest';
import { Project } from '#main/project/project';
import { Queues } from '#main/storage/queue';
import type { ImportOutcome } from '#shared/contract/exchange';
import { Refusal } from '#shared/problems/refusal';
import { convertBots } from './convert';
import { applyImport, type Choice } from './merge/apply';
import { planImport, type Arrival } from './merge/plan';
import { ZIP_SOURCE } from './merge/sync-state';
import { readBots, type ArchivedBots } from './read-bots';
import { checkPackedSize, unpack } from './unpack';
import type { UpgradeOptions } from './upgrade/options';

export interface ImportOptions extends UpgradeOptions, Choice {
  /** The ZIP's file name, for messages and for an agent that has no name. */
  readonly name: string;
}

/** Imports into one project take turns, or two of them could choose the same free name. */
const imports = new Queues();

/** Brings the bots of a ZIP into a project, flaws included. A refusal leaves the project as it was. */
export async function importArchive(
  bytes: Uint8Array,
  project: Project,
  options: ImportOptions,
): Promise<ImportOutcome> {
  const bots = await readArchive(bytes, options.name, options);
  return takeIn(project, { ...bots, name: options.name, source: ZIP_SOURCE }, options);
}

export function takeIn(project: Project, arrival: Arrival, choice: Choice = {}): Promise<ImportOutcome> {
  return imports.run(project.folder, async () =>
    applyImport(project, await planImport(project, arrival, choice.freshIds), choice),
  );
}

/** The same from a file into a folder, which is created only once the ZIP has proved good. */
export async function importInto(
  archivePath: string,
  folder: string,
  options: UpgradeOptions & Choice = {},
): Promise<ImportOutcome> {
  const arrival = await arrivalFrom(archivePath, options);
  await initialise(folder);
  const project = await Project.open(folder);
  try {
    return await takeIn(project, arrival, options);
  } finally {
    await project.close();
  }
}

export async function arrivalFrom(archivePath: string, options: UpgradeOptions = {}): Promise<Arrival> {
  const name = basename(archivePath);
  return {
    ...(await readArchive(await readArchiveFile(archivePath), name, options)),
    name,
    source: ZIP_SOURCE,
  };
}

async function readArchiveFile(path: string): Promise<Uint8Array> {
  const unreadable = (error: unknown): never => {
    throw explainDiskError(error, path);
  };
  const found = await stat(path).catch(unreadable);
  if (!found.isFile()) throw new Refusal('invalid', `${path} is not a file. Name the ZIP itself.`);
  checkPackedSize(found.size, basename(path));
  return readFile(path).catch(unreadable);
}

export async function readArchive(
  bytes: Uint8Array,
  name: string,
  options: UpgradeOptions = {},
): Promise<ArchivedBots> {
  const bots = readBots(await unpack(bytes, name), name);
  convertBots(bots.documents, options);
  return bots;
}
