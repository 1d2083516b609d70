import { useState, type ReactNode } from 'react';
import type { HttpExchange } from '#shared/conversation/http';
import { call } from '../connection/client';
import { Dialog } from '../ui/dialog';
import { showDialog } from '../ui/dialogs';
import { CodeInput, Field, FieldRow, TextInput } from '../ui/field';

/** Replaces the reply that the turn is paused at, or makes one up for a request that failed. */
export async function editReply(exchange: HttpExchange): Promise<void> {
  await showDialog((close) => <ReplyDialog {...exchange} onClose={close} />);
}

function ReplyDialog({
  request,
  outcome,
  onClose,
}: HttpExchange & { readonly onClose: () => void }): ReactNode {
  const reply = outcome.kind === 'reply' ? outcome : undefined;
  const [status, setStatus] = useState(String(reply?.status ?? 200));
  const [body, setBody] = useState(reply?.body ?? '');
  const [contentType, setContentType] = useState(
    reply?.headers.find(([name]) => name.toLowerCase() === 'content-type')?.[1] ?? 'application/json',
  );
  return (
    <Dialog
      title="Change the reply"
      description={`${request.method} ${request.url} is not sent again.`}
      submitLabel="Set"
      onSubmit={() => call('debugger.editReply', { status: Number(status), body, contentType })}
      onClose={onClose}
      isWide
    >
      <FieldRow columns="90px 1fr">
        <Field label="Status">
          {(control) => (
            <TextInput {...control} required pattern="\d{3}" value={status} onChange={setStatus} />
          )}
        </Field>
        <Field label="Content type">
          {(control) => <TextInput {...control} value={contentType} onChange={setContentType} />}
        </Field>
      </FieldRow>
      <Field label="Body">
        {(control) => <CodeInput {...control} rows={10} value={body} onChange={setBody} />}
      </Field>
    </Dialog>
  );
}
