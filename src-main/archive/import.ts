import { readFile, stat } from 'node:fs/promises';
import { basename } from 'node:path';
import { explainDiskError } from '#main/project/disk';
import { initialise } from '#main/project/manifest';
import { Project } from '#main/project/project';
import { Queues } from '#main/storage/queue';
import { KINDS } from '#shared/documents/kinds';
import type { Problem } from '#shared/problems/problem';
import { Refusal } from '#shared/problems/refusal';
import { startOf } from '#shared/problems/source';
import { warning, type Archived, type Remark } from './archived';
import { convertBots } from './convert';
import { readDescriptor } from './descriptors';
import { linksIn } from './links';
import { nameFiles } from './name-files';
import { readBots, type ArchivedBots } from './read-bots';
import { checkPackedSize, unpack, type SkippedEntry } from './unpack';
import type { UpgradeOptions } from './upgrade/options';
import { writeFiles } from './write-files';

export interface ImportOptions extends UpgradeOptions {
  /** The ZIP's file name, for messages and for an agent that has no name. */
  readonly name: string;
  /** Give every document a new id, as the server does when it creates rather than merges. */
  readonly freshIds?: boolean;
}

export interface Imported {
  readonly agents: string[];
  readonly files: string[];
  /** What was changed or left behind. An error is something for which the server would refuse the ZIP. */
  readonly notes: Problem[];
}

/** Imports into one project take turns, or two of them could choose the same free name. */
const imports = new Queues();

/** Adds the bots of a ZIP to a project, flaws included. A refusal leaves the project as it was. */
export async function importArchive(
  bytes: Uint8Array,
  project: Project,
  options: ImportOptions,
): Promise<Imported> {
  const bots = await readArchive(bytes, options.name, options);
  return imports.run(project.folder, () => addBots(bots, project, options));
}

/** The same from a file into a folder, which is created only once the ZIP has proved good. */
export async function importInto(
  archivePath: string,
  folder: string,
  options: UpgradeOptions = {},
): Promise<Imported> {
  const name = basename(archivePath);
  const bots = await readArchive(await readArchiveFile(archivePath), name, options);
  await initialise(folder);
  const project = await Project.open(folder, { watch: false });
  try {
    return await addBots(bots, project, { name });
  } finally {
    await project.close();
  }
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

async function addBots(bots: ArchivedBots, project: Project, options: ImportOptions): Promise<Imported> {
  const { documents, skipped } = withoutKnownSnippets(bots, project);
  const named = nameFiles(documents, project, options.name);
  const files = await writeFiles(named, project, options.freshIds ?? false);

  const remarks = [...named].flatMap(([document, file]) =>
    remarksOn(document, named).map(({ path, ...verdict }) =>
      project.toProblem({ ...verdict, source: { file, path } }),
    ),
  );
  const leftBehind = skipped.map(({ entry, reason }): Problem => ({
    severity: 'warning',
    code: 'import-left-behind',
    message: `${entry} was left behind: ${reason}.`,
    ...startOf(options.name),
  }));
  const agents = [...named].filter(([{ kind }]) => kind === 'agent').map(([, file]) => file);
  return { agents, files, notes: [...remarks, ...leftBehind] };
}

/** A snippet's name is shared by all agents, so one from a ZIP must not change what the others say. */
function withoutKnownSnippets({ documents, skipped }: ArchivedBots, project: Project): ArchivedBots {
  const known = new Set<string | undefined>(project.documents('snippet').map(({ content }) => content.name));
  const isKnown = ({ kind, body }: Archived): boolean =>
    kind === 'snippet' && known.has(readDescriptor(body?.content).name);
  const refused = documents.filter(isKnown).map(({ id, body }): SkippedEntry => ({
    entry: `snippets/${id}.snippet.json`,
    reason: `the project already has a snippet named ${readDescriptor(body?.content).name}`,
  }));
  return { documents: documents.filter((document) => !isKnown(document)), skipped: [...skipped, ...refused] };
}

function remarksOn({ kind, body, links }: Archived, files: ReadonlyMap<Archived, string>): readonly Remark[] {
  if (!body) return [];
  if (body.content === undefined) {
    const message =
      'This is not valid JSON in the ZIP, so it was written as it is. "botbench check" shows any fault.';
    return [...body.remarks, warning('import-unparsed', [], message)];
  }
  const dangling = linksIn(kind, body.content).flatMap(([uri, path]): Remark[] => {
    const linked = links.get(uri);
    if (!linked || linked.body) return [];
    const remedy = `Create ${files.get(linked)}, or name another file here.`;
    const message = `The ZIP lacks the ${KINDS[linked.kind].noun} ${uri}. ${remedy}`;
    return [{ severity: 'error', code: 'import-missing', path, message }];
  });
  return [...body.remarks, ...dangling];
}
