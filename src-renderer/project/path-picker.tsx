// A browser tab has no native dialog that gives a path, so the workbench lists the folders.
import { CornerLeftUp, File, Folder } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import type { FolderListing } from '#shared/contract/app';
import type { CommandInput } from '#shared/contract/index';
import { call } from '../connection/client';
import { Dialog } from '../ui/dialog';
import { showDialog } from '../ui/dialogs';
import { attempt } from '../ui/toasts';
import { baseName } from '../ui/wording';
import styles from './path-picker.module.css';
import { joinPath, parentOf } from './paths';

export type Purpose = CommandInput<'app.choosePath'>['purpose'];

export async function pickPath(purpose: Purpose, suggestion: string): Promise<string | undefined> {
  const start = await listNearest(suggestion);
  return showDialog<string>((close) => (
    <PathPicker purpose={purpose} start={start} fileName={baseName(suggestion)} close={close} />
  ));
}

/** A suggestion is often a file, or a folder that does not exist yet. */
async function listNearest(folder: string): Promise<FolderListing> {
  try {
    return await call('app.listFolder', { folder });
  } catch (error) {
    const parent = parentOf(folder);
    if (parent === undefined) throw error;
    return listNearest(parent);
  }
}

interface PathPickerProps {
  readonly purpose: Purpose;
  readonly start: FolderListing;
  readonly fileName: string;
  readonly close: (path?: string) => void;
}

function PathPicker({ purpose, start, fileName, close }: PathPickerProps): ReactNode {
  const [{ folder, parent, entries }, setListing] = useState(start);
  const enter = (path: string): void => attempt(call('app.listFolder', { folder: path }).then(setListing));
  const wantsFile = purpose === 'import';

  return (
    <Dialog
      title={wantsFile ? 'Choose a file' : 'Choose a folder'}
      description={folder}
      submitLabel={wantsFile ? 'Cancel' : 'Choose this folder'}
      onSubmit={
        wantsFile ? undefined : () => close(purpose === 'folder' ? folder : joinPath(folder, fileName))
      }
      onClose={close}
    >
      <div className={styles.entries}>
        <button type="button" disabled={parent === undefined} onClick={() => parent && enter(parent)}>
          <CornerLeftUp /> Parent folder
        </button>
        {entries
          .filter(
            ({ name, isFolder }) => isFolder || wantsFile || (purpose === 'save-zip' && /\.zip$/i.test(name)),
          )
          .map(({ name, path, isFolder }) => (
            <button key={path} type="button" onClick={() => (isFolder ? enter(path) : close(path))}>
              {isFolder ? <Folder /> : <File />} {name}
            </button>
          ))}
      </div>
    </Dialog>
  );
}
