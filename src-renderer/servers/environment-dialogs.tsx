// The short questions before something is done in one of a server's environments.
import { useState, type ReactNode } from 'react';
import { ENVIRONMENTS, type ServerView } from '#shared/contract/remote';
import { currentAgent } from '../chat/store';
import { call } from '../connection/client';
import { AgentField } from '../project/agent-field';
import { UnsavedNotice } from '../project/unsaved-notice';
import { Dialog } from '../ui/dialog';
import { showDialog } from '../ui/dialogs';
import { Field, FieldRow, Select } from '../ui/field';
import { Tick } from '../ui/tick';
import { runOn, useServers } from './store';

export function EnvironmentField(): ReactNode {
  const chosen = useServers((state) => state.environment);
  return (
    <Field label="Environment">
      {(control) => (
        <Select {...control} value={chosen} onChange={(environment) => useServers.setState({ environment })}>
          {ENVIRONMENTS.map((environment) => (
            <option key={environment}>{environment}</option>
          ))}
        </Select>
      )}
    </Field>
  );
}

export async function testOn({ name: server }: ServerView): Promise<void> {
  function run(): void {
    const { environment } = useServers.getState();
    runOn(server, 'Running the tests', async (watch) => ({
      kind: 'tested',
      environment,
      report: await call('remote.test', { server, environment }, watch),
    }));
  }
  await showDialog((close) => (
    <Dialog
      title={`Run the tests on ${server}`}
      description="They talk to the deployed bot, whose requests are real. Tests that need mocks are skipped."
      submitLabel="Run"
      onSubmit={run}
      onClose={close}
    >
      <EnvironmentField />
      <UnsavedNotice />
    </Dialog>
  ));
}

export async function rollBackOn({ name }: ServerView): Promise<void> {
  await showDialog((close) => <RollBackDialog server={name} onClose={close} />);
}

function RollBackDialog({
  server,
  onClose,
}: {
  readonly server: string;
  readonly onClose: () => void;
}): ReactNode {
  const [agent, setAgent] = useState(currentAgent()?.file ?? '');
  const [endsConversations, setEndsConversations] = useState(false);

  function rollBack(): void {
    const { environment } = useServers.getState();
    runOn(server, 'Rolling back', async () => ({
      kind: 'rolled-back',
      environment,
      agent,
      version: await call('remote.rollBack', { server, agent, environment, endsConversations }),
    }));
  }

  return (
    <Dialog
      title={`Roll back on ${server}`}
      description="Undeploys the newest version, so that the one before it answers. Your files stay as they are."
      submitLabel="Roll back"
      onSubmit={rollBack}
      onClose={onClose}
    >
      <FieldRow columns="1fr 140px">
        <AgentField value={agent} onChange={setAgent} />
        <EnvironmentField />
      </FieldRow>
      <Tick
        checked={endsConversations}
        onChange={setEndsConversations}
        hint="The server keeps a version for as long as someone is talking to it."
      >
        End the conversations on the newest version
      </Tick>
    </Dialog>
  );
}
