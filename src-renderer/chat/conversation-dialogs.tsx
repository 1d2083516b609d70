import { useState, type ReactNode } from 'react';
import { AgentField } from '../project/agent-field';
import { ask, Dialog } from '../ui/dialog';
import { showDialog } from '../ui/dialogs';
import { Field, TextInput } from '../ui/field';
import { readContext, type ContextRow } from './context';
import { ContextEditor } from './context-editor';
import { currentAgent, deleteConversation, startConversation, useChat } from './store';

export async function newConversation(): Promise<void> {
  await showDialog((close) => <NewConversationDialog onClose={close} />);
}

export async function confirmDeletion(): Promise<void> {
  const answer = await ask({
    title: 'Delete this conversation?',
    description: 'Its turns cannot be brought back.',
    confirm: 'Delete',
    isDestructive: true,
  });
  if (answer) await deleteConversation();
}

function NewConversationDialog({ onClose }: { readonly onClose: () => void }): ReactNode {
  const [agent, setAgent] = useState(() => currentAgent()?.file ?? '');
  const [userId, setUserId] = useState(() => useChat.getState().conversation?.userId ?? '');
  const [rows, setRows] = useState<readonly ContextRow[]>([]);
  return (
    <Dialog
      title="New conversation"
      description="The one that is open stays in the list."
      submitLabel="Start"
      onSubmit={() =>
        startConversation({ agent, userId: userId.trim() || undefined, context: readContext(rows) })
      }
      onClose={onClose}
    >
      <AgentField value={agent} onChange={setAgent} />
      <Field
        label="User id"
        hint="Long-term properties belong to the user. Change it to meet the bot as a stranger."
      >
        {(control) => <TextInput {...control} value={userId} onChange={setUserId} />}
      </Field>
      <ContextEditor rows={rows} onChange={setRows} />
    </Dialog>
  );
}
