import { exportTo } from '#main/archive/export';
import type { Incoming } from '#main/importers/incoming';
import type { Job } from '#main/jobs/job';
import { createProject } from '#main/starters/create';
import type { ImportChoices } from '#shared/contract/importing';
import type { projectCommands } from '#shared/contract/project';
import { previewExport } from '../export-preview';
import { readReport } from '../import-report';
import { applyProposal, fillIfEmpty, propose } from '../importing';
import type { Handlers } from '../shell';
import { resolveTyped } from '../user-paths';

async function read(path: string, choices: ImportChoices, job: Job): Promise<Incoming> {
  await job.step('Reading the file');
  const { readIncoming } = await import('#main/importers/read-file');
  return readIncoming(resolveTyped(path), choices);
}

export const projectHandlers: Handlers<typeof projectCommands> = {
  'project.open': ({ folder }, workbench, job) => workbench.open(resolveTyped(folder), job),
  'project.create': async ({ folder, template }, workbench) => {
    await createProject(resolveTyped(folder), workbench.shell.startersFolder, template);
    await workbench.open(resolveTyped(folder));
  },
  'project.import': async ({ archive, folder, ...choices }, workbench, job) => {
    const incoming = await read(archive, choices, job);
    const isDone = await fillIfEmpty(resolveTyped(folder), incoming, job);
    job.tell('Opening');
    await workbench.open(resolveTyped(folder));
    return isDone ? undefined : propose(workbench.bench.project, incoming, [], job);
  },
  'project.previewExport': ({ agent }, { bench }, job) => previewExport(bench.project, agent, job),
  'project.export': ({ agent, archive }, { bench }, job) =>
    exportTo(bench.project, agent, resolveTyped(archive), job),
  'project.close': (_, workbench) => workbench.close(),

  'import.preview': async ({ archive, unsaved, ...choices }, { bench }, job) =>
    propose(bench.project, await read(archive, choices, job), unsaved, job),
  'import.apply': ({ id, files }, { bench }, job) => applyProposal(bench.project, id, files, job),
  'import.report': (_, { bench }) => readReport(bench.project),

  'file.read': ({ file }, { bench }) => bench.project.read(file),
  'file.write': ({ file, text, revision }, { bench }) => bench.project.write(file, text, revision),
  'file.locate': (source, { bench }) => bench.project.locate(source),
};
