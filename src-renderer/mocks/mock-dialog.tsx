import { useState, type ReactNode } from 'react';
import type { HttpRequest } from '#shared/conversation/http';
import { readValue } from '#shared/values/read-json';
import { call } from '../connection/client';
import { Dialog } from '../ui/dialog';
import { showDialog } from '../ui/dialogs';
import { CodeInput, Field, FieldRow, TextInput } from '../ui/field';
import { changeNetwork } from './store';

/** Resolves with whether a mock was made. */
export async function createMock(request?: HttpRequest): Promise<boolean> {
  return (await showDialog<true>((close) => <MockDialog request={request} close={close} />)) ?? false;
}

interface MockDialogProps {
  readonly request: HttpRequest | undefined;
  readonly close: (created?: true) => void;
}

function MockDialog({ request, close }: MockDialogProps): ReactNode {
  const [method, setMethod] = useState(request?.method ?? 'GET');
  // The query usually differs from turn to turn, and may hold a key that does not belong in a file.
  const [url, setUrl] = useState(request?.url.replace(/\?.*/s, '*') ?? '');
  const [status, setStatus] = useState('200');
  const [body, setBody] = useState('');
  const isText = body !== '' && readValue(body).fault !== undefined;

  async function create(): Promise<void> {
    await changeNetwork(call('network.addMock', { method, url, status: Number(status), body }));
    close(true);
  }

  return (
    <Dialog
      title="Create a mock"
      description="Matching requests get this reply and never leave the machine. It is saved under mocks/."
      submitLabel="Create mock"
      onSubmit={create}
      onClose={close}
      isWide
    >
      <FieldRow columns="80px 1fr 72px">
        <Field label="Method">
          {(control) => (
            <TextInput
              {...control}
              required
              value={method}
              onChange={(text) => setMethod(text.toUpperCase())}
            />
          )}
        </Field>
        <Field label="URL" hint="* matches anything, slashes and query included.">
          {(control) => (
            <TextInput
              {...control}
              required
              placeholder="https://api.example.com/weather*"
              value={url}
              onChange={setUrl}
            />
          )}
        </Field>
        <Field label="Status">
          {(control) => (
            <TextInput
              {...control}
              required
              type="number"
              min={100}
              max={599}
              value={status}
              onChange={setStatus}
            />
          )}
        </Field>
      </FieldRow>
      <Field
        label="Reply body"
        hint={
          isText
            ? 'This is not JSON, so it is served as plain text.'
            : 'Type or paste what the service would answer.'
        }
      >
        {(control) => (
          <CodeInput
            {...control}
            rows={9}
            placeholder='{ "temperature": 14 }'
            autoFocus={request !== undefined}
            value={body}
            onChange={setBody}
          />
        )}
      </Field>
    </Dialog>
  );
}
