import type { Drafts } from '#main/history/drafts';
import type { historyCommands } from '#shared/contract/history';
import type { Handlers } from '../shell';
import type { Workbench } from '../workbench';

export const historyHandlers: Handlers<typeof historyCommands> = {
  'draft.list': (_, { opened }) => opened.drafts.list(),
  'draft.keep': ({ folder, draft }, workbench) => draftsIfOpen(folder, workbench)?.keep(draft),
  'draft.drop': ({ folder, file }, workbench) => draftsIfOpen(folder, workbench)?.drop(file),

  'history.list': (_, { opened }) => opened.history.list(),
  'history.read': ({ content }, { opened }) => opened.history.read(content),
  'history.keepDiscarded': ({ file, text }, { opened }) => opened.history.keepDiscarded(file, text),
};

function draftsIfOpen(folder: string, { opened }: Workbench): Drafts | undefined {
  return opened.bench.project.folder === folder ? opened.drafts : undefined;
}
