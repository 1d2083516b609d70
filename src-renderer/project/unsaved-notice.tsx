import type { ReactNode } from 'react';
import { unsavedFiles } from '../editor/store';
import { Notice } from '../ui/tone';

/** For whatever sends the files as they are on disk. */
export function UnsavedNotice(): ReactNode {
  const unsaved = unsavedFiles();
  if (unsaved.length === 0) return null;
  return (
    <Notice tone="warning">
      Unsaved edits are left out: {unsaved.join(', ')}. Save first to include them.
    </Notice>
  );
}
