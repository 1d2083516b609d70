import { useState, type ReactNode } from 'react';
import type { ServerView } from '#shared/contract/remote';
import { Refusal } from '#shared/problems/refusal';
import { call } from '../connection/client';
import { ask, Dialog } from '../ui/dialog';
import { showDialog } from '../ui/dialogs';
import { Field, FieldRow, TextInput } from '../ui/field';
import { Tick } from '../ui/tick';
import { loadServers, setActivity, useServers } from './store';

/** Without a server, adds one. */
export async function editServer(server?: ServerView): Promise<void> {
  await showDialog((close) => <ServerDialog server={server} onClose={close} />);
}

export async function removeServer({ name }: ServerView): Promise<void> {
  const description = 'Botbench forgets its URL and token. Nothing changes on the server.';
  if (!(await ask({ title: `Remove ${name}?`, description, confirm: 'Remove', isDestructive: true }))) return;
  await call('servers.remove', { name });
  setActivity(name, undefined);
  await loadServers();
}

function ServerDialog({
  server,
  onClose,
}: {
  readonly server?: ServerView;
  readonly onClose: () => void;
}): ReactNode {
  const [name, setName] = useState(server?.name ?? '');
  const [url, setUrl] = useState(server?.url ?? '');
  const [token, setToken] = useState('');
  const [forgets, setForgets] = useState(false);

  async function save(): Promise<void> {
    if (!server && useServers.getState().servers.some((other) => other.name === name.trim()))
      throw new Refusal('conflict', `A server is called "${name.trim()}" already. Choose another name.`);
    await call('servers.save', { name, url, token: forgets ? '' : token.trim() || undefined });
    setActivity(name, undefined);
    await loadServers();
  }

  return (
    <Dialog
      title={server ? `Change ${server.name}` : 'Add a server'}
      description="Kept with your own settings, outside the project’s folder. Nothing is sent until you ask."
      submitLabel={server ? 'Save' : 'Add'}
      onSubmit={save}
      onClose={onClose}
    >
      <FieldRow columns="140px 1fr">
        <Field label="Name">
          {(control) => (
            <TextInput
              {...control}
              required
              disabled={Boolean(server)}
              placeholder="staging"
              value={name}
              onChange={setName}
            />
          )}
        </Field>
        <Field label="URL">
          {(control) => (
            <TextInput
              {...control}
              required
              placeholder="https://eddi.example.com"
              value={url}
              onChange={setUrl}
            />
          )}
        </Field>
      </FieldRow>
      <Field
        label="Bearer token"
        hint={
          server?.hasToken
            ? 'Left empty, the stored token stays, unless the URL changes.'
            : 'Only if the server asks for one. It is never shown again, and no bot can read it.'
        }
      >
        {(control) => (
          <TextInput
            {...control}
            type="password"
            disabled={forgets}
            placeholder={server?.hasToken ? 'Stored' : undefined}
            value={token}
            onChange={setToken}
          />
        )}
      </Field>
      {server?.hasToken && (
        <Tick checked={forgets} onChange={setForgets}>
          Forget the stored token
        </Tick>
      )}
    </Dialog>
  );
}
