import { exportTo } from '#main/archive/export';
import { arrivalFrom } from '#main/archive/import';
import { createProject } from '#main/starters/create';
import type { projectCommands } from '#shared/contract/project';
import { previewExport } from '../export-preview';
import { readReport } from '../import-report';
import { applyProposal, fillIfEmpty, propose } from '../importing';
import type { Handlers } from '../shell';
import { resolveTyped } from '../user-paths';

export const projectHandlers: Handlers<typeof projectCommands> = {
  'project.open': ({ folder }, workbench) => workbench.open(resolveTyped(folder)),
  'project.create': async ({ folder }, workbench) => {
    await createProject(resolveTyped(folder), workbench.shell.startersFolder);
    await workbench.open(resolveTyped(folder));
  },
  'project.import': async ({ archive, folder, escapeHtml }, workbench) => {
    const arrival = await arrivalFrom(resolveTyped(archive), { escapeHtml });
    const isDone = await fillIfEmpty(resolveTyped(folder), arrival);
    await workbench.open(resolveTyped(folder));
    return isDone ? undefined : propose(workbench.bench.project, arrival, []);
  },
  'project.previewExport': ({ agent }, { bench }) => previewExport(bench.project, agent),
  'project.export': ({ agent, archive }, { bench }) => exportTo(bench.project, agent, resolveTyped(archive)),
  'project.close': (_, workbench) => workbench.close(),

  'import.preview': async ({ archive, escapeHtml, unsaved }, { bench }) =>
    propose(bench.project, await arrivalFrom(resolveTyped(archive), { escapeHtml }), unsaved),
  'import.apply': ({ id, files }, { bench }) => applyProposal(bench.project, id, files),
  'import.report': (_, { bench }) => readReport(bench.project),

  'file.read': ({ file }, { bench }) => bench.project.read(file),
  'file.write': ({ file, text, revision }, { bench }) => bench.project.write(file, text, revision),
  'file.locate': (source, { bench }) => bench.project.locate(source),
};
