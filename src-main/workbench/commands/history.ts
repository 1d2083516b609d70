import type { Drafts } from '#main/history/drafts';
import type { historyCommands } from '#shared/contract/history';
import type { Handlers } from '../shell';
import type { Workbench } from '../workbench';

export const historyHandlers: Handlers<typeof historyCommands> = {
  'draft.list': (_, { opened }) => opened.drafts.list(),
  'draft.keep': ({ folder, draft, stamp }, workbench) => draftsIfOpen(folder, workbench)?.keep(draft, stamp),
  'draft.patch': ({ folder, patch, revision, stamp }, workbench) => {
    const drafts = draftsIfOpen(folder, workbench);
    return drafts?.keep(
      { file: patch.file, revision, text: drafts.resolve(patch, workbench.bench.project) },
      stamp,
    );
  },
  'draft.drop': ({ folder, file }, workbench) => draftsIfOpen(folder, workbench)?.drop(file),

  'history.list': (_, { opened }) => opened.history.list(),
  'history.read': ({ content }, { opened }) => opened.history.read(content),
  'history.keepDiscarded': ({ file, text }, { opened }) => opened.history.keepDiscarded(file, text),
};

function draftsIfOpen(folder: string, { opened }: Workbench): Drafts | undefined {
  return opened.bench.project.folder === folder ? opened.drafts : undefined;
}
