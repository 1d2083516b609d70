// The ways into and out of a project. Each first settles the unsaved edits of the one that is open.
import { useState, type ReactNode } from 'react';
import { call } from '../connection/client';
import { settleUnsaved } from '../editor/saving';
import { Dialog } from '../ui/dialog';
import { showDialog } from '../ui/dialogs';
import { showImport } from './import';
import { PathField } from './path-field';
import { suggestFolder } from './paths';
import { loadApp, useApp, useProject } from './store';

export async function newProject(): Promise<void> {
  if (!(await settleUnsaved())) return;
  await loadApp();
  await showDialog((close) => (
    <FolderDialog
      title="New project"
      description="Starts you off with a small working bot to talk to and take apart."
      hint="A new or empty folder. Its name becomes the name of the project."
      submitLabel="Create"
      suggestion={suggestFolder('my-bot')}
      run={(folder) => call('project.create', { folder })}
      onClose={close}
    />
  ));
}

export async function openProject(): Promise<void> {
  if (!(await settleUnsaved())) return;
  await showDialog((close) => (
    <FolderDialog
      title="Open a project"
      description="A project is a folder of plain files. Any editor, and git, can work on it alongside Botbench."
      submitLabel="Open"
      suggestion={useApp.getState().projectsFolder}
      run={(folder) => call('project.open', { folder })}
      onClose={close}
    />
  ));
}

export async function openFolder(folder: string): Promise<void> {
  if (folder !== useProject.getState().project?.folder && (await settleUnsaved()))
    await call('project.open', { folder });
}

export function importProject(): Promise<void> {
  return importArchive('');
}

export function importArchive(archive: string): Promise<void> {
  return showImport(archive, 'new');
}

export async function closeProject(): Promise<void> {
  if (await settleUnsaved()) await call('project.close', {});
}

interface FolderDialogProps {
  readonly title: string;
  readonly description: string;
  readonly hint?: string;
  readonly submitLabel: string;
  readonly suggestion: string;
  readonly run: (folder: string) => Promise<unknown>;
  readonly onClose: () => void;
}

function FolderDialog({ hint, suggestion, run, ...dialog }: FolderDialogProps): ReactNode {
  const [folder, setFolder] = useState(suggestion);
  return (
    <Dialog {...dialog} onSubmit={() => run(folder)}>
      <PathField label="Folder" hint={hint} purpose="folder" value={folder} onChange={setFolder} />
    </Dialog>
  );
}
