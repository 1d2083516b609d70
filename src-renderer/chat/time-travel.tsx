import { useState, type ReactNode } from 'react';
import type { Stimulus } from '#shared/conversation/stimulus';
import type { Context } from '#shared/conversation/memory';
import { Refusal } from '#shared/problems/refusal';
import { call } from '../connection/client';
import { Dialog } from '../ui/dialog';
import { showDialog } from '../ui/dialogs';
import { CodeInput, Field, Select } from '../ui/field';
import { notify } from '../ui/toasts';
import { readContext, toRows } from './context';
import { ContextEditor } from './context-editor';
import { inConversation, showConversation, useChat } from './store';

export async function jumpTo(moment: number): Promise<void> {
  await inConversation((id) => call('chat.jump', { id, moment }));
}

export async function fork(moment: number): Promise<void> {
  await inConversation(async (id) => {
    await showConversation(call('chat.fork', { id, moment }));
    notify('success', `Forked after turn ${moment + 1}. The original stays in the list.`);
  });
}

export async function changeMessage(moment: number): Promise<void> {
  const stimulus = useChat.getState().conversation?.moments[moment]?.stimulus;
  if (!stimulus || !('context' in stimulus))
    throw new Refusal('invalid', 'That turn has no message. Choose one that has.');
  await showDialog((close) => <MessageDialog moment={moment} stimulus={stimulus} onClose={close} />);
}

interface MessageDialogProps {
  readonly moment: number;
  readonly stimulus: Extract<Stimulus, { context: Context }>;
  readonly onClose: () => void;
}

function MessageDialog({ moment, stimulus, onClose }: MessageDialogProps): ReactNode {
  const [input, setInput] = useState(stimulus.kind === 'say' ? stimulus.input : '');
  const [rows, setRows] = useState(() => toRows(stimulus.context));
  const [where, setWhere] = useState('here');

  async function submit(): Promise<void> {
    const context = readContext(rows);
    const last = (useChat.getState().conversation?.length ?? 1) - 1;
    if (where === 'fork')
      await inConversation((id) => showConversation(call('chat.fork', { id, moment: last })));
    await inConversation((id) => call('chat.rewrite', { id, moment, input, context }));
  }

  return (
    <Dialog
      title={`Change turn ${moment + 1}`}
      description="It and the later turns are played again with their recorded replies. No request goes out unasked."
      submitLabel="Play again"
      onSubmit={submit}
      onClose={onClose}
    >
      {stimulus.kind === 'say' && (
        <Field label="Message">
          {(control) => <CodeInput {...control} rows={2} value={input} onChange={setInput} />}
        </Field>
      )}
      <ContextEditor rows={rows} onChange={setRows} />
      <Field label="Where">
        {(control) => (
          <Select {...control} value={where} onChange={setWhere}>
            <option value="here">In this conversation</option>
            <option value="fork">In a fork, to compare the two</option>
          </Select>
        )}
      </Field>
    </Dialog>
  );
}
