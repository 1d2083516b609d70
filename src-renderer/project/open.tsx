// The ways into and out of a project. Each first settles the unsaved edits of the one that is open.
import { useState, type ReactNode } from 'react';
import { call, type Watch } from '../connection/client';
import { settleUnsaved } from '../editor/saving';
import { Dialog } from '../ui/dialog';
import { showDialog } from '../ui/dialogs';
import { Tick } from '../ui/tick';
import { withProgress } from '../ui/with-progress';
import styles from './exchange.module.css';
import { showImport } from './import';
import { PathField } from './path-field';
import { suggestFolder } from './paths';
import { loadApp, useApp, useProject } from './store';

/** By their folders in resources/starters. */
const STARTERS = [
  {
    name: 'default',
    title: 'Rules and services',
    hint: 'A dictionary, rules and HTTP calls, as EDDI has them.',
  },
  {
    name: 'faq',
    title: 'Questions and answers',
    hint: 'A list of dialogues and a table of products. No rules to write.',
  },
  {
    name: 'assistant',
    title: 'Assistant',
    hint: 'A language model with documents to cite and tools to call. Runs with no key.',
  },
];

export async function newProject(): Promise<void> {
  if (!(await settleUnsaved())) return;
  await loadApp();
  await showDialog((close) => <NewProjectDialog onClose={close} />);
}

function NewProjectDialog({ onClose }: { readonly onClose: () => void }): ReactNode {
  const [template, setTemplate] = useState('default');
  return (
    <FolderDialog
      title="New project"
      description="Starts you off with a small working bot to talk to and take apart."
      hint="A new or empty folder. Its name becomes the name of the project."
      submitLabel="Create"
      suggestion={suggestFolder('my-bot')}
      run={(folder) => call('project.create', { folder, template })}
      onClose={onClose}
    >
      <div className={styles.targets} role="radiogroup" aria-label="Starter">
        {STARTERS.map(({ name, title, hint }) => (
          <Tick
            key={name}
            type="radio"
            name="starter"
            hint={hint}
            checked={template === name}
            onChange={() => setTemplate(name)}
          >
            {title}
          </Tick>
        ))}
      </div>
    </FolderDialog>
  );
}

export async function openProject(): Promise<void> {
  if (!(await settleUnsaved())) return;
  await showDialog((close) => (
    <FolderDialog
      title="Open a project"
      description="A project is a folder of plain files. Any editor, and git, can work on it alongside Botbench."
      submitLabel="Open"
      suggestion={useApp.getState().projectsFolder}
      run={(folder, watch) => call('project.open', { folder }, watch)}
      onClose={close}
    />
  ));
}

export async function openFolder(folder: string): Promise<void> {
  if (folder !== useProject.getState().project?.folder && (await settleUnsaved()))
    await withProgress('Opening the project', (watch) => call('project.open', { folder }, watch));
}

export function importProject(): Promise<void> {
  return showImport('', 'new');
}

/** A ZIP is a whole bot. Anything else is more likely meant for the project that is open. */
export async function openOrImport(path: string): Promise<void> {
  const found = await call('import.inspect', { path });
  if (!found) await openFolder(path);
  else await showImport(path, found.kind !== 'archive' && useProject.getState().project ? 'open' : 'new');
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
  readonly run: (folder: string, watch: Watch) => Promise<unknown>;
  readonly onClose: () => void;
  readonly children?: ReactNode;
}

function FolderDialog({ children, hint, suggestion, run, ...dialog }: FolderDialogProps): ReactNode {
  const [folder, setFolder] = useState(suggestion);
  return (
    <Dialog {...dialog} onSubmit={(watch) => run(folder, watch)}>
      <PathField label="Folder" hint={hint} purpose="folder" value={folder} onChange={setFolder} />
      {children}
    </Dialog>
  );
}
