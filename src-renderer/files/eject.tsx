import type { ReactNode } from 'react';
import { count } from '#shared/wording';
import { call } from '../connection/client';
import { openFile } from '../editor/opening';
import { currentDrafts } from '../language/drafts';
import { Dialog } from '../ui/dialog';
import { showDialog } from '../ui/dialogs';
import { Fact, Facts } from '../ui/disclosure';
import { notify } from '../ui/toasts';
import { baseName } from '../ui/wording';

export async function ejectDialogues(file: string): Promise<void> {
  const { dialogues, workflows, files } = await call('dialogues.previewEject', { file });
  const lines = (paths: readonly string[]): ReactNode => paths.map((path) => <div key={path}>{path}</div>);

  async function eject(): Promise<void> {
    await call('dialogues.eject', { file, unsaved: currentDrafts().map((draft) => draft.file) });
    notify('success', `Wrote ${count(files.length, 'file')}.`);
    await Promise.all(workflows.slice(0, 1).map(openFile));
  }

  await showDialog((close) => (
    <Dialog
      title={`Eject ${baseName(file)}?`}
      description="The bot then runs plain EDDI files, and behaves the same. The dialogues stay in their folder, but edits to them no longer reach it."
      submitLabel="Eject"
      onSubmit={eject}
      onClose={close}
    >
      <Facts>
        <Fact label="Creates">{lines(files)}</Fact>
        <Fact label="Rewrites">{lines(workflows)}</Fact>
        <Fact label="Retires">{lines(dialogues)}</Fact>
      </Facts>
    </Dialog>
  ));
}
