import { useState, type ReactNode } from 'react';
import { formatBytes, LIMITS } from '#shared/limits';
import { Refusal } from '#shared/problems/refusal';
import { call } from '../connection/client';
import { PathField } from '../project/path-field';
import { joinPath, parentOf } from '../project/paths';
import { useProject } from '../project/store';
import { Dialog } from '../ui/dialog';
import { showDialog } from '../ui/dialogs';
import { Field, TextInput } from '../ui/field';
import { askText } from '../ui/text-dialog';
import { attempt, notify } from '../ui/toasts';
import { inConversation, showConversation, useChat } from './store';

export function renameConversation(): Promise<void> {
  return askText({
    title: 'Name this conversation',
    description: 'Without a name, the list shows its first message.',
    label: 'Name',
    text: useChat.getState().conversation?.name ?? '',
    onSubmit: (name) => inConversation((id) => call('chat.rename', { id, name })),
  });
}

export async function saveConversation(): Promise<void> {
  await showDialog((close) => <SaveDialog onClose={close} />);
}

/** The browser's own file chooser serves the app and a tab alike. */
export function openConversationFile(): void {
  const chooser = Object.assign(document.createElement('input'), { type: 'file', accept: '.json' });
  chooser.addEventListener('change', () => attempt(openFile(chooser.files?.[0])));
  chooser.click();
}

async function openFile(file: File | undefined): Promise<void> {
  if (!file) return;
  if (file.size > LIMITS.fileBytes) {
    const limit = formatBytes(LIMITS.fileBytes);
    throw new Refusal(
      'too-large',
      `${file.name} is larger than ${limit}, which is the limit. Choose another.`,
    );
  }
  await showConversation(call('chat.openFile', { text: await file.text() }));
}

function suggestFileName(): string {
  const { name, title } = useChat.getState().conversation ?? {};
  const words = (name ?? title)?.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? ['chat'];
  return `${words.join('-').slice(0, 60)}.conversation.json`;
}

function SaveDialog({ onClose }: { readonly onClose: () => void }): ReactNode {
  const projectFolder = useProject(({ project }) => project?.folder ?? '');
  const [folder, setFolder] = useState(parentOf(projectFolder) ?? projectFolder);
  const [fileName, setFileName] = useState(suggestFileName);

  async function save(): Promise<void> {
    const path = joinPath(folder, fileName);
    await inConversation((id) => call('chat.saveToFile', { id, path }));
    notify('success', `Saved to ${path}`);
  }

  return (
    <Dialog
      title="Save the conversation"
      description="The file holds its messages, memory and HTTP replies, so it replays in any clone. Vault secrets stay here."
      submitLabel="Save"
      onSubmit={save}
      onClose={onClose}
    >
      <PathField label="Folder" purpose="folder" value={folder} onChange={setFolder} />
      <Field label="File name" hint="A file of this name is replaced.">
        {(control) => <TextInput {...control} required value={fileName} onChange={setFileName} />}
      </Field>
    </Dialog>
  );
}
