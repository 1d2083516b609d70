import { useCallback, useState, type ReactNode } from 'react';
import type { ExportPreview, ServerNeed } from '#shared/contract/project';
import { nameOf } from '#shared/documents/kinds';
import { isError } from '#shared/problems/problem';
import { count } from '#shared/wording';
import { currentAgent } from '../chat/store';
import { call, type Watch } from '../connection/client';
import { SourceLink } from '../editor/source-link';
import { ProblemList } from '../problems/problem-list';
import { Dialog } from '../ui/dialog';
import { showDialog } from '../ui/dialogs';
import { Faint, Progress } from '../ui/pane';
import { notify } from '../ui/toasts';
import { Notice } from '../ui/tone';
import { baseName } from '../ui/wording';
import { AgentField } from './agent-field';
import styles from './exchange.module.css';
import { FileLinks, Group } from './group';
import { PathField } from './path-field';
import { joinPath, parentOf } from './paths';
import { useProject } from './store';
import { UnsavedNotice } from './unsaved-notice';
import { useOutcome } from './use-outcome';

export async function exportAgent(): Promise<void> {
  const { project } = useProject.getState();
  const agent = currentAgent();
  if (!project || !agent) return;
  const folder = parentOf(project.folder) ?? project.folder;
  await showDialog((close) => <ExportDialog firstAgent={agent.file} folder={folder} onClose={close} />);
}

async function writeArchive(agent: string, archive: string, watch: Watch): Promise<void> {
  await call('project.export', { agent, archive }, watch);
  notify('success', `Exported to ${archive}`);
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
  const { result, refusal } = useOutcome(
    useCallback((watch: Watch) => call('project.previewExport', { agent }, watch), [agent]),
  );
  const errors = refusal?.problems ?? result?.problems.filter(isError) ?? [];
  const isBlocked = refusal !== undefined || errors.length > 0;
  return (
    <Dialog
      title="Export for EDDI"
      description="Writes a ZIP that the server imports and deploys. Mocks, tests and secrets stay here."
      submitLabel={isBlocked ? 'Close' : 'Export'}
      onSubmit={isBlocked ? undefined : (watch) => writeArchive(agent, archive, watch)}
      onClose={onClose}
      isWide
    >
      <AgentField value={agent} onChange={setAgent} />
      <PathField
        label="ZIP file"
        hint="A file of this name is replaced."
        purpose="save-zip"
        value={archive}
        onChange={setArchive}
      />
      <UnsavedNotice />
      {isBlocked && (
        <div>
          <Notice tone="error" isUrgent>
            {refusal?.message ??
              `Not exported: the server would refuse this bot. Mend ${count(errors.length, 'error')} first.`}
          </Notice>
          <ProblemList problems={errors} onFollow={onClose} />
        </div>
      )}
      {result && <Summary key={agent} {...result} onFollow={onClose} />}
      {!result && !refusal && <Progress label="Packing" />}
    </Dialog>
  );
}

function Summary({
  contents,
  problems,
  onFollow,
}: ExportPreview & { readonly onFollow: () => void }): ReactNode {
  if (!contents) return null;
  const { files, bytes, needs } = contents;
  return (
    <div className={styles.groups}>
      <Group title="Contents" amount={`${count(files.length, 'file')}, ${Math.ceil(bytes / 1024)} KB`}>
        <FileLinks files={files} onFollow={onFollow} />
      </Group>
      <Group title="Problems" amount={problems.length > 0 ? count(problems.length, 'warning') : 'none'}>
        <Faint>Warnings do not stop an export.</Faint>
        <ProblemList problems={problems} onFollow={onFollow} />
      </Group>
      <Needs
        title="Secrets that the server needs"
        advice="The ZIP names a secret and never holds its value. Store each in the server’s vault."
        needs={needs.filter(({ sort }) => sort === 'secret')}
        onFollow={onFollow}
      />
      <Needs
        title="What a ZIP cannot carry"
        advice="Create snippets, variables, triggers, schedules and groups on the server, or deploy from the Servers panel, which sends them."
        needs={needs.filter(({ sort }) => sort !== 'secret')}
        onFollow={onFollow}
      />
    </div>
  );
}

interface NeedsProps {
  readonly title: string;
  readonly advice: string;
  readonly needs: readonly ServerNeed[];
  readonly onFollow: () => void;
}

function Needs({ title, advice, needs, onFollow }: NeedsProps): ReactNode {
  return (
    <Group title={title} amount={String(needs.length || 'none')} startsOpen={needs.length > 0}>
      <ul className={styles.needs}>
        {needs.map(({ sort, name, source }) => (
          <li key={`${sort} ${name}`}>
            <Faint>{sort}</Faint>{' '}
            <span onClick={onFollow}>
              <SourceLink source={source}>{name}</SourceLink>
            </span>
          </li>
        ))}
      </ul>
      <Faint>{advice}</Faint>
    </Group>
  );
}
