import { useState, type ReactNode } from 'react';
import type { Change } from '#shared/contract/exchange';
import type { ImportPreview } from '#shared/contract/project';
import { count } from '#shared/wording';
import { call, type Watch } from '../connection/client';
import { unsavedFiles } from '../editor/store';
import { Button } from '../ui/button';
import { Dialog } from '../ui/dialog';
import { showDialog } from '../ui/dialogs';
import { ChangeReview, type Conflict } from './change-review';
import { announceImport } from './import-report';

type Verb = 'Import' | 'Pull';

const EDITED: Conflict = {
  label: 'Conflict',
  explanation:
    'This file has edits of your own, or may have. Taking it replaces them; the local history keeps them.',
};
const ONLY_EDITED_HERE: Conflict = {
  label: 'Yours is newer',
  explanation: 'Only you have changed this file. Taking it goes back to the earlier version.',
};
const UNSAVED: Conflict = {
  label: 'Conflict: unsaved',
  explanation:
    'This file has unsaved edits, which are not shown here. If you take it, the editor asks which version to keep.',
};

function conflictOf({ file, action, isConflict }: Change): Conflict | undefined {
  if (!isConflict) return undefined;
  if (unsavedFiles().includes(file)) return UNSAVED;
  return action === 'SKIP' ? ONLY_EDITED_HERE : EDITED;
}

/** Lets the author choose from what arrives, takes that, and tells how it went. */
export async function reviewImport(preview: ImportPreview, verb: Verb): Promise<void> {
  const isTaken = await showDialog<true>((close) => (
    <ReviewDialog preview={preview} verb={verb} close={close} />
  ));
  if (isTaken) await announceImport();
}

interface ReviewDialogProps {
  readonly preview: ImportPreview;
  readonly verb: Verb;
  readonly close: (isTaken?: true) => void;
}

function ReviewDialog({
  preview: { id, name, changes, needs, notes },
  verb,
  close,
}: ReviewDialogProps): ReactNode {
  const differing = changes.filter(({ after }) => after !== undefined);
  const safe = differing.filter(({ action, isConflict }) => action !== 'SKIP' && !isConflict);
  const [chosen, setChosen] = useState(safe.map(({ file }) => file));
  const taken = new Set(chosen);
  for (const file of taken) for (const needed of needs.get(file) ?? []) taken.add(needed);
  const required = new Set([...taken].flatMap((file) => needs.get(file) ?? []));

  async function apply(watch: Watch): Promise<void> {
    await call('import.apply', { id, files: [...taken] }, watch);
    close(true);
  }

  return (
    <Dialog
      title={`${verb} from ${name}`}
      description={
        differing.length > 0
          ? 'Nothing is written yet. Tick what to take; files with edits of your own are left unticked.'
          : notes.length > 0
            ? 'There is nothing new to take. The report says what was skipped or kept.'
            : 'The project has all of this already.'
      }
      submitLabel={
        taken.size > 0
          ? `${verb} ${count(taken.size, 'file')}`
          : notes.length > 0
            ? 'Show the report'
            : 'Close'
      }
      onSubmit={taken.size + notes.length > 0 ? apply : undefined}
      onClose={() => close()}
      alternatives={
        differing.length > 1 && (
          <>
            <Button variant="quiet" onClick={() => setChosen(differing.map(({ file }) => file))}>
              Tick all
            </Button>
            <Button variant="quiet" onClick={() => setChosen([])}>
              Tick none
            </Button>
          </>
        )
      }
      isLarge
    >
      <ChangeReview
        changes={changes}
        beforeTitle="In the project"
        afterTitle={`From ${name}`}
        conflictOf={conflictOf}
        choice={{
          taken,
          required,
          onChange: (file, isTaken) =>
            setChosen(isTaken ? [...chosen, file] : chosen.filter((one) => one !== file)),
        }}
      />
    </Dialog>
  );
}
