// Who talks to the bot, and what their client sends along.
import { useState, type ReactNode } from 'react';
import type { Context } from '#shared/conversation/memory';
import { areEqual } from '#shared/values/value';
import { readContext, toRows } from '../chat/context';
import { BLANK_ROW, ContextEditor } from '../chat/context-editor';
import { inConversation, useChat } from '../chat/store';
import { call } from '../connection/client';
import { Dialog } from '../ui/dialog';
import { showDialog } from '../ui/dialogs';
import { Field, Select } from '../ui/field';
import { askText } from '../ui/text-dialog';
import { useDebugger } from './store';

export async function editUserId(): Promise<void> {
  await askText({
    title: 'Change the user id',
    description: "The conversation goes on with that user's long-term properties. Undo takes it back.",
    label: 'User id',
    text: useChat.getState().conversation?.userId ?? '',
    isRequired: true,
    onSubmit: (userId) => inConversation((id) => call('chat.setUser', { id, userId })),
  });
}

export async function editContext(): Promise<void> {
  const paused = useDebugger.getState().pause?.context;
  const { conversation } = useChat.getState();
  const last = conversation?.moments.findLast(({ stimulus }) => 'context' in stimulus)?.stimulus;
  const between = conversation?.nextContext.size
    ? conversation.nextContext
    : last && 'context' in last && last.context;
  const context: Context = paused ?? (between || new Map());
  await showDialog((close) => <ContextDialog context={context} isPaused={!!paused} onClose={close} />);
}

interface ContextDialogProps {
  readonly context: Context;
  readonly isPaused: boolean;
  readonly onClose: () => void;
}

function ContextDialog({ context: before, isPaused, onClose }: ContextDialogProps): ReactNode {
  const [rows, setRows] = useState(() => (before.size > 0 ? toRows(before) : [BLANK_ROW]));
  const [command, setCommand] = useState<'chat.setContext' | 'chat.rerun'>('chat.setContext');

  async function submit(): Promise<void> {
    const context = readContext(rows);
    if (!isPaused) return void (await inConversation((id) => call(command, { id, context })));
    const entries = [...context].filter(
      ([name, { type, value }]) =>
        type !== before.get(name)?.type || !areEqual(value, before.get(name)?.value),
    );
    const removed = [...before.keys()].filter((name) => !context.has(name));
    await call('debugger.editMemory', { edit: { kind: 'context', entries: new Map(entries), removed } });
  }

  return (
    <Dialog
      title="Change the context"
      description={
        isPaused
          ? 'The paused turn goes on with this context.'
          : 'Values that a front end sends along with a message. Undo takes the change back.'
      }
      submitLabel="Set"
      onSubmit={submit}
      onClose={onClose}
    >
      <ContextEditor rows={rows} onChange={setRows} />
      {!isPaused && (
        <Field
          label="Use it for"
          hint={
            command === 'chat.rerun'
              ? "As on the server, only outputs and templates run again. For the rules too, change the turn's message."
              : undefined
          }
        >
          {(control) => (
            <Select {...control} value={command} onChange={setCommand}>
              <option value="chat.setContext">The next message</option>
              <option value="chat.rerun">A rerun of the last turn</option>
            </Select>
          )}
        </Field>
      )}
    </Dialog>
  );
}
