import { FolderInput } from 'lucide-react';
import { useEffect, useState, type ReactNode } from 'react';
import { isDialogOpen } from '../ui/dialogs';
import { attempt, notify } from '../ui/toasts';
import styles from './drop-zone.module.css';
import { openOrImport } from './open';

declare global {
  interface Window {
    /** Only Electron tells where a dropped file lies. */
    readonly pathOfFile?: (file: File) => string;
  }
}

const IN_A_TAB = 'A browser tab is not told where a dropped file lies. Use “Open a project” or “Import”.';

function receive(files: readonly File[]): void {
  const [file] = files;
  const path = file && window.pathOfFile?.(file);
  if (!window.pathOfFile) notify('error', IN_A_TAB);
  else if (files.length > 1) notify('error', 'Drop one file or one folder at a time.');
  else if (!path) notify('error', 'That is not on this disk. Save it first, then drop it here.');
  else attempt(openOrImport(path));
}

/** A drag of files that no control under the pointer has claimed. */
function isForWindow(event: DragEvent): boolean {
  return !event.defaultPrevented && (event.dataTransfer?.types.includes('Files') ?? false);
}

/** Makes the whole window take a file to import, or a project's folder. */
export function DropZone(): ReactNode {
  const [isOver, setOver] = useState(false);

  useEffect(() => {
    const listening = new AbortController();
    const listen = (name: 'dragover' | 'dragleave' | 'drop', listener: (event: DragEvent) => void): void =>
      window.addEventListener(name, listener, { signal: listening.signal });
    listen('dragover', (event) => {
      setOver(isForWindow(event) && !isDialogOpen());
      if (isForWindow(event)) event.preventDefault();
    });
    listen('dragleave', ({ relatedTarget }) => !relatedTarget && setOver(false));
    listen('drop', (event) => {
      setOver(false);
      if (!isForWindow(event)) return;
      event.preventDefault();
      if (!isDialogOpen()) receive([...(event.dataTransfer?.files ?? [])]);
    });
    return () => listening.abort();
  }, []);

  if (!isOver) return null;
  return (
    <div className={styles.zone}>
      <p role="status">
        <FolderInput />
        {window.pathOfFile
          ? 'Drop a ZIP, sheet or API description to import it, or a folder to open it'
          : IN_A_TAB}
      </p>
    </div>
  );
}
