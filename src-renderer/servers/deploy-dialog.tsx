import { GitCompareArrows } from 'lucide-react';
import { useCallback, useState, type ReactNode } from 'react';
import type { DeployReview, ServerView } from '#shared/contract/remote';
import { count } from '#shared/wording';
import { currentAgent } from '../chat/store';
import { call, type Watch } from '../connection/client';
import { ProblemList } from '../problems/problem-list';
import { AgentField } from '../project/agent-field';
import { ChangeReview, type Conflict } from '../project/change-review';
import { UnsavedNotice } from '../project/unsaved-notice';
import { useOutcome } from '../project/use-outcome';
import { Dialog } from '../ui/dialog';
import { showDialog } from '../ui/dialogs';
import { Field, FieldRow, TextInput } from '../ui/field';
import { EmptyState } from '../ui/pane';
import { Notice } from '../ui/tone';
import { EnvironmentField } from './environment-dialogs';
import styles from './servers.module.css';
import { runOn, useServers } from './store';

const EDITED_THERE: Conflict = {
  label: 'Edited there',
  explanation:
    'This was changed on the server since your last deployment or pull. Deploying replaces that; pull first to keep it.',
};

export async function deployTo(server: ServerView): Promise<void> {
  await showDialog((close) => <DeployDialog server={server} onClose={close} />);
}

function DeployDialog({
  server: { name: server, url },
  onClose,
}: {
  readonly server: ServerView;
  readonly onClose: () => void;
}): ReactNode {
  const [agent, setAgent] = useState(currentAgent()?.file ?? '');
  const [smoke, setSmoke] = useState('hello');
  const environment = useServers((state) => state.environment);
  const { result, refusal } = useOutcome(
    useCallback(
      (watch: Watch) => call('remote.previewDeployment', { server, agent }, watch),
      [server, agent],
    ),
  );

  function deploy({ revisions }: DeployReview): void {
    runOn(server, 'Packing', async (watch) => ({
      kind: 'deployed',
      environment,
      deployed: await call('remote.deploy', { server, agent, environment, smoke, revisions }, watch),
    }));
  }

  return (
    <Dialog
      title={`Deploy to ${server}`}
      description={`Merges the agent onto ${url}, waits until it is ready, and tries it. A version that fails is undeployed again.`}
      submitLabel={result ? `Deploy to ${environment}` : 'Close'}
      onSubmit={result && (() => deploy(result))}
      onClose={onClose}
      isLarge
    >
      <div className={styles.deployment}>
        <FieldRow columns="350px 140px 1fr">
          <AgentField value={agent} onChange={setAgent} />
          <EnvironmentField />
          <Field label="The smoke test says">
            {(control) => (
              <TextInput
                {...control}
                placeholder="Nothing: it only reads the greeting"
                value={smoke}
                onChange={setSmoke}
              />
            )}
          </Field>
        </FieldRow>
        <UnsavedNotice />
        {refusal && (
          <Notice tone="error" isUrgent>
            <p>{refusal.message}</p>
            {refusal.problems.length > 0 && <ProblemList problems={refusal.problems} onFollow={onClose} />}
          </Notice>
        )}
        {result && <Review {...result} />}
        {!result && !refusal && (
          <EmptyState
            icon={GitCompareArrows}
            title="Comparing with the server…"
            advice="Nothing changes there until you deploy."
          />
        )}
      </div>
    </Dialog>
  );
}

function Review({ changes, missingSecrets }: DeployReview): ReactNode {
  const edited = changes.filter(({ isConflict }) => isConflict).length;
  return (
    <>
      {missingSecrets.length > 0 && (
        <Notice tone="warning">
          The server’s vault lacks {count(missingSecrets.length, 'secret')}: {missingSecrets.join(', ')}.
          Secrets are never sent, so store them there.
        </Notice>
      )}
      {edited > 1 && (
        <Notice tone="warning">This replaces edits that were made on the server in {edited} files.</Notice>
      )}
      <ChangeReview
        changes={changes}
        beforeTitle="On the server"
        afterTitle="In the project"
        conflictOf={({ isConflict }) => (isConflict ? EDITED_THERE : undefined)}
      />
    </>
  );
}
