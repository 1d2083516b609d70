import { randomUUID } from 'node:crypto';
import { mkdir, readdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { createFiles, isStaging } from '#main/project/create-files';
import { explainDiskError } from '#main/project/disk';
import { LOCK_FILE } from '#main/project/lock-file';
import { FORMAT } from '#main/project/manifest';
import { findRoot } from '#main/project/paths';
import { Refusal } from '#shared/problems/refusal';
import { writeIndentedJson } from '#shared/values/write-json';

/** A folder that holds only these is empty to its owner. */
const UNSEEN = new Set(['.git', '.DS_Store', 'Thumbs.db', 'desktop.ini']);

/** One copy serves every starter. It lies outside them, since packers leave `.github` out. */
const WORKFLOW = { from: 'github-workflow.yml', to: '.github/workflows/bot.yml' };

/** Copies a starter project into a folder that is new or empty. */
export async function createProject(
  folder: string,
  startersFolder: string,
  template = 'default',
): Promise<void> {
  const files = await readStarter(startersFolder, template);
  // Ids derive from the project's, and two copies deployed to one server must not overwrite each other.
  files.set(LOCK_FILE, writeIndentedJson({ format: FORMAT, project: randomUUID(), files: {} }));
  try {
    await mkdir(folder, { recursive: true });
    if ((await readdir(folder)).some((name) => !UNSEEN.has(name) && !isStaging(name))) {
      throw new Refusal('conflict', `${folder} is not empty. Choose a new or empty folder.`);
    }
    await createFiles(findRoot(folder), files);
  } catch (error) {
    throw explainDiskError(error, folder);
  }
}

async function readStarter(startersFolder: string, template: string): Promise<Map<string, string>> {
  try {
    const entries = await readdir(startersFolder, { withFileTypes: true });
    const templates = entries.filter((entry) => entry.isDirectory()).map(({ name }) => name);
    if (!templates.includes(template)) {
      throw new Refusal(
        'missing',
        `There is no template "${template}". Choose one of: ${templates.sort().join(', ')}.`,
      );
    }
    const files = new Map(await readTexts(join(startersFolder, template), ''));
    return files.set(WORKFLOW.to, await readFile(join(startersFolder, WORKFLOW.from), 'utf8'));
  } catch (error) {
    throw explainDiskError(error, startersFolder);
  }
}

/** File by file, since `cp` cannot read from Electron's archive and would copy read-only modes too. */
async function readTexts(root: string, folder: string): Promise<[string, string][]> {
  const texts: [string, string][] = [];
  for (const entry of await readdir(join(root, folder), { withFileTypes: true })) {
    const file = folder + entry.name;
    if (entry.name.startsWith('.')) continue;
    if (entry.isDirectory()) texts.push(...(await readTexts(root, `${file}/`)));
    else texts.push([file, await readFile(join(root, file), 'utf8')]);
  }
  return texts;
}
