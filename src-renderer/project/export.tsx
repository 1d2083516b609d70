import { useState, type ReactNode } from 'react';
import { nameOf } from '#shared/documents/kinds';
import { Refusal } from '#shared/problems/refusal';
import { currentAgent } from '../chat/store';
import { call } from '../connection/client';
import { unsavedFiles } from '../editor/store';
import { showReport } from '../problems/report';
import { Dialog } from '../ui/dialog';
import { showDialog } from '../ui/dialogs';
import { attempt, notify } from '../ui/toasts';
import { Notice } from '../ui/tone';
import { baseName } from '../ui/wording';
import { AgentField } from './agent-field';
import { PathField } from './path-field';
import { joinPath, parentOf } from './paths';
import { useProject } from './store';

export async function exportAgent(): Promise<void> {
  const { project } = useProject.getState();
  const agent = currentAgent();
  if (!project || !agent) return;
  const folder = parentOf(project.folder) ?? project.folder;
  await showDialog((close) => <ExportDialog firstAgent={agent.file} folder={folder} onClose={close} />);
}

async function writeArchive(agent: string, archive: string): Promise<void> {
  try {
    const notes = await call('project.export', { agent, archive });
    if (notes.length === 0) notify('success', `Exported to ${archive}`);
    else
      attempt(
        showReport('Exported, with notes', `${archive} is written. See to these on the server.`, notes),
      );
  } catch (error) {
    if (!(error instanceof Refusal) || error.problems.length === 0) throw error;
    attempt(showReport('Not exported', error.message, error.problems));
  }
}

interface ExportDialogProps {
  readonly firstAgent: string;
  readonly folder: string;
  readonly onClose: () => void;
}

function ExportDialog({ firstAgent, folder, onClose }: ExportDialogProps): ReactNode {
  const [agent, setAgent] = useState(firstAgent);
  const [chosenArchive, setArchive] = useState<string>();
  const archive = chosenArchive ?? joinPath(folder, `${baseName(nameOf(agent))}.zip`);
  const unsaved = unsavedFiles();
  return (
    <Dialog
      title="Export for EDDI"
      description="Writes a ZIP that the server imports and deploys. Mocks and stored secrets stay here."
      submitLabel="Export"
      onSubmit={() => writeArchive(agent, archive)}
      onClose={onClose}
    >
      <AgentField value={agent} onChange={setAgent} />
      <PathField
        label="ZIP file"
        hint="A file of this name is replaced."
        purpose="save-zip"
        value={archive}
        onChange={setArchive}
      />
      {unsaved.length > 0 && (
        <Notice tone="warning">
          Unsaved edits are left out: {unsaved.join(', ')}. Save first to include them.
        </Notice>
      )}
    </Dialog>
  );
}
