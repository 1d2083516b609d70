// The ways into and out of a project. Each first settles the unsaved edits of the one that is open.
import { useState, type ReactNode } from 'react';
import type { Problem } from '#shared/problems/problem';
import { call } from '../connection/client';
import { settleUnsaved } from '../editor/saving';
import { showReport } from '../problems/report';
import { Dialog } from '../ui/dialog';
import { showDialog } from '../ui/dialogs';
import { baseName } from '../ui/wording';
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

export async function importArchive(archive: string): Promise<void> {
  if (!(await settleUnsaved())) return;
  await loadApp();
  const notes = await showDialog<readonly Problem[]>((close) => (
    <ImportDialog suggestion={archive} close={close} />
  ));
  if (notes?.length)
    await showReport('Imported, with notes', 'The bot is in. These points deserve a look.', notes);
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

interface ImportDialogProps {
  readonly suggestion: string;
  readonly close: (notes?: readonly Problem[]) => void;
}

function ImportDialog({ suggestion, close }: ImportDialogProps): ReactNode {
  const [archive, setArchive] = useState(suggestion);
  const [chosenFolder, setFolder] = useState<string>();
  const folder = chosenFolder ?? suggestFolder(baseName(archive).replace(/\.zip$/i, '') || 'imported-bot');
  return (
    <Dialog
      title="Import a ZIP"
      description="Unpacks a bot that was exported from EDDI into readably named files, and opens it."
      submitLabel="Import"
      onSubmit={async () => close(await call('project.import', { archive, folder }))}
      onClose={close}
    >
      <PathField
        label="ZIP file"
        placeholder="The path of an exported bot"
        purpose="open-zip"
        value={archive}
        onChange={setArchive}
      />
      <PathField
        label="Project folder"
        hint="It is created if need be."
        purpose="folder"
        value={folder}
        onChange={setFolder}
      />
    </Dialog>
  );
}
