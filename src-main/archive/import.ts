import type { Project } from '#main/project/project';
import { Queues } from '#main/storage/queue';
import type { ImportOutcome } from '#shared/contract/exchange';
import { convertBots } from './convert';
import { applyImport, type Choice } from './merge/apply';
import { planImport } from './merge/plan';
import { ZIP_SOURCE } from './merge/sync-state';
import { readBots, type ArchivedBots } from './read-bots';
import { unpack } from './unpack';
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
  const arrival = { ...bots, name: options.name, source: ZIP_SOURCE };
  return imports.run(project.folder, async () =>
    applyImport(project, await planImport(project, arrival, options.freshIds), options),
  );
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
