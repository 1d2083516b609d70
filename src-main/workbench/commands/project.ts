import { exportTo } from '#main/archive/export';
import { importInto } from '#main/archive/import';
import { createProject } from '#main/starters/create';
import type { projectCommands } from '#shared/contract/project';
import type { Handlers } from '../shell';
import { resolveTyped } from '../user-paths';

export const projectHandlers: Handlers<typeof projectCommands> = {
  'project.open': ({ folder }, workbench) => workbench.open(resolveTyped(folder)),
  'project.create': async ({ folder }, workbench) => {
    await createProject(resolveTyped(folder), workbench.shell.startersFolder);
    await workbench.open(resolveTyped(folder));
  },
  'project.import': async ({ archive, folder }, workbench) => {
    const { notes } = await importInto(resolveTyped(archive), resolveTyped(folder));
    await workbench.open(resolveTyped(folder));
    return notes;
  },
  'project.export': ({ agent, archive }, { bench }) => exportTo(bench.project, agent, resolveTyped(archive)),
  'project.close': (_, workbench) => workbench.close(),

  'file.read': ({ file }, { bench }) => bench.project.read(file),
  'file.write': ({ file, text, revision }, { bench }) => bench.project.write(file, text, revision),
  'file.locate': (source, { bench }) => bench.project.locate(source),
};
