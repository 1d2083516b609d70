import { lazy, type ReactNode } from 'react';
import { Button } from '../ui/button';
import { attempt } from '../ui/toasts';
import { ToneIcon } from '../ui/tone';
import styles from './editor.module.css';
import { resolveConflict } from './saving';
import type { ViewProps } from './views';

const DiffView = lazy(() => import('./diff-view'));

/** What to do about a file that changed on disk under unsaved edits, with both versions side by side. */
export function Conflict({ buffer: { file, model, conflict } }: ViewProps): ReactNode {
  const isDeleted = conflict === 'deleted';
  return (
    <>
      <div className={styles.conflict}>
        <ToneIcon tone="warning" />
        <p role="alert">
          <strong>
            {file} was {isDeleted ? 'deleted' : 'changed'} on disk.
          </strong>{' '}
          {isDeleted ? 'Your edits are still here, unsaved.' : 'Choose a version, or merge into yours.'}
        </p>
        <Button onClick={() => attempt(resolveConflict(file, 'disk'))}>
          {isDeleted ? 'Discard my edits' : 'Load the version on disk'}
        </Button>
        <Button onClick={() => attempt(resolveConflict(file, 'mine'))}>Save my version</Button>
      </div>
      {typeof conflict === 'object' && (
        <DiffView
          file={file}
          leftTitle="On disk"
          left={conflict.text}
          rightTitle="My version"
          right={model}
        />
      )}
    </>
  );
}
