import { DropdownMenu } from 'radix-ui';
import type { ReactNode } from 'react';
import { kindInFolderOf, kindOf } from '#shared/documents/kinds';
import { FUNCTIONS_FOLDER, KNOWLEDGE_FOLDER } from '#shared/documents/tool-folders';
import { newArticle, newFunction } from '../project-tools/new-files';
import { MenuItem, MenuSeparator } from '../ui/menu';
import menuStyles from '../ui/menu.module.css';
import { ejectDialogues } from './eject';
import { deleteFile, duplicateFile, renameFile } from './file-dialogs';
import styles from './files-pane.module.css';
import { newFile } from './new-file';

export const FILE_COMMANDS = [
  { title: 'Rename…', shortcut: 'F2', run: renameFile },
  { title: 'Duplicate…', shortcut: 'Mod+D', run: duplicateFile },
  { title: 'Delete…', shortcut: 'Delete', run: deleteFile },
];

function newFileBeside(path: string): Promise<void> {
  const [folder] = path.split('/');
  if (folder === KNOWLEDGE_FOLDER) return newArticle();
  return folder === FUNCTIONS_FOLDER ? newFunction() : newFile(kindInFolderOf(`${path}/`));
}

export interface MenuRequest {
  readonly path: string;
  readonly isFolder: boolean;
  readonly place: DOMRect;
  /** Gets the focus back. */
  readonly opener: Element | null;
}

export function FileMenu({
  path,
  isFolder,
  place,
  opener,
  onClose,
}: MenuRequest & { readonly onClose: () => void }): ReactNode {
  function close(): void {
    onClose();
    if (opener instanceof HTMLElement) opener.focus();
  }
  // The focus goes back first, so that a dialog returns it there too.
  const afterClosing = (run: () => unknown) => (): unknown => (close(), run());

  return (
    <DropdownMenu.Root open modal={false} onOpenChange={onClose}>
      <DropdownMenu.Trigger asChild>
        <span className={styles.anchor} style={{ left: place.left, top: place.bottom }} aria-hidden />
      </DropdownMenu.Trigger>
      <DropdownMenu.Portal>
        <DropdownMenu.Content
          className={menuStyles.menu}
          aria-labelledby={undefined}
          aria-label={path}
          align="start"
          collisionPadding={8}
          onEscapeKeyDown={close}
        >
          <MenuItem title="New file…" onSelect={afterClosing(() => newFileBeside(path))} />
          {!isFolder && <MenuSeparator />}
          {!isFolder &&
            FILE_COMMANDS.map(({ run, ...item }) => (
              <MenuItem key={item.title} {...item} onSelect={afterClosing(() => run(path))} />
            ))}
          {kindOf(path) === 'dialogues' && (
            <MenuItem title="Eject…" onSelect={afterClosing(() => ejectDialogues(path))} />
          )}
        </DropdownMenu.Content>
      </DropdownMenu.Portal>
    </DropdownMenu.Root>
  );
}
