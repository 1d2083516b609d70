import { exportTo } from '#main/archive/export';
import type { Incoming } from '#main/importers/incoming';
import { createProject } from '#main/starters/create';
import type { ImportChoices } from '#shared/contract/importing';
import type { projectCommands } from '#shared/contract/project';
import { previewExport } from '../export-preview';
import { readReport } from '../import-report';
import { applyProposal, fillIfEmpty, propose } from '../importing';
import type { Handlers } from '../shell';
import { resolveTyped } from '../user-paths';

async function read(path: string, choices: ImportChoices): Promise<Incoming> {
  const { readIncoming } = await import('#main/importers/read-file');
  return readIncoming(resolveTyped(path), choices);
}

export const projectHandlers: Handlers<typeof projectCommands> = {
  'project.open': ({ folder }, workbench) => workbench.open(resolveTyped(folder)),
  'project.create': async ({ folder, template }, workbench) => {
    await createProject(resolveTyped(folder), workbench.shell.startersFolder, template);
    await workbench.open(resolveTyped(folder));
  },
  'project.import': async ({ archive, folder, ...choices }, workbench) => {
    const incoming = await read(archive, choices);
    const isDone = await fillIfEmpty(resolveTyped(folder), incoming);
    await workbench.open(resolveTyped(folder));
    return isDone ? undefined : propose(workbench.bench.project, incoming, []);
  },
  'project.previewExport': ({ agent }, { bench }) => previewExport(bench.project, agent),
  'project.export': ({ agent, archive }, { bench }) => exportTo(bench.project, agent, resolveTyped(archive)),
  'project.close': (_, workbench) => workbench.close(),

  'import.preview': async ({ archive, unsaved, ...choices }, { bench }) =>
    propose(bench.project, await read(archive, choices), unsaved),
  'import.apply': ({ id, files }, { bench }) => applyProposal(bench.project, id, files),
  'import.report': (_, { bench }) => readReport(bench.project),

  'file.read': ({ file }, { bench }) => bench.project.read(file),
  'file.write': ({ file, text, revision }, { bench }) => bench.project.write(file, text, revision),
  'file.locate': (source, { bench }) => bench.project.locate(source),
};
