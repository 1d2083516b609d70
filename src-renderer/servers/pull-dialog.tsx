import { useCallback, useState, type ReactNode } from 'react';
import type { ImportPreview } from '#shared/contract/project';
import type { ServerView } from '#shared/contract/remote';
import { Refusal } from '#shared/problems/refusal';
import { call, type Watch } from '../connection/client';
import { unsavedFiles } from '../editor/store';
import { reviewImport } from '../project/import-review';
import { useOutcome } from '../project/use-outcome';
import { Dialog } from '../ui/dialog';
import { showDialog } from '../ui/dialogs';
import { Faint } from '../ui/pane';
import { Tick } from '../ui/tick';
import { Notice } from '../ui/tone';
import styles from './servers.module.css';

export async function pullFrom({ name }: ServerView): Promise<void> {
  const preview = await showDialog<ImportPreview>((close) => <PullDialog server={name} close={close} />);
  if (preview) await reviewImport({ ...preview, name }, 'Pull');
}

function PullDialog({
  server,
  close,
}: {
  readonly server: string;
  readonly close: (preview?: ImportPreview) => void;
}): ReactNode {
  const { result: all, refusal } = useOutcome(
    useCallback((watch: Watch) => call('remote.agents', { server }, watch), [server]),
  );
  const [ticks, setTicks] = useState<ReadonlyMap<string, boolean>>(new Map());
  const agents = all?.filter(({ id }) => ticks.get(id) ?? all.length === 1) ?? [];

  async function preview(watch: Watch): Promise<void> {
    if (agents.length === 0) throw new Refusal('invalid', 'Tick at least one agent.');
    close(await call('remote.previewPull', { server, agents, unsaved: unsavedFiles() }, watch));
  }

  return (
    <Dialog
      title={`Agents on ${server}`}
      description="Choose which to pull. You see what would change before anything is written."
      submitLabel={all ? 'Preview' : 'Close'}
      onSubmit={all && preview}
      onClose={() => close()}
    >
      {refusal && (
        <Notice tone="error" isUrgent>
          {refusal.message}
        </Notice>
      )}
      {!all && !refusal && <Faint>Asking the server…</Faint>}
      {all && (
        <div className={styles.agents} role="group" aria-label="Agents">
          {all.map((agent) => (
            <Tick
              key={agent.id}
              hint={`${agent.id}, version ${agent.version}`}
              checked={agents.includes(agent)}
              onChange={(isTicked) => setTicks(new Map(ticks).set(agent.id, isTicked))}
            >
              {agent.name || 'Unnamed'}
            </Tick>
          ))}
        </div>
      )}
    </Dialog>
  );
}
