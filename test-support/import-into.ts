import { readFile } from 'node:fs/promises';
import { basename } from 'node:path';
import { importArchive } from '#main/archive/import';
import { initialise } from '#main/project/manifest';
import { Project } from '#main/project/project';

/** Imports a ZIP into a folder, which need not exist. It needs no test runner, so child processes can use it. */
export async function importInto(archive: string, folder: string): Promise<void> {
  await initialise(folder);
  const project = await Project.open(folder);
  try {
    await importArchive(await readFile(archive), project, { name: basename(archive) });
  } finally {
    await project.close();
  }
}
