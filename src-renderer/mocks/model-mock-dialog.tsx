import { useState, type ReactNode } from 'react';
import type { ModelAnswer } from '#shared/contract/model-answer';
import { call } from '../connection/client';
import { Dialog } from '../ui/dialog';
import { showDialog } from '../ui/dialogs';
import { Field, TextInput } from '../ui/field';
import { ModelAnswerFields } from './model-answer-fields';
import { changeNetwork } from './store';

/** Resolves with whether a mock was made. */
export async function createModelMock(message = ''): Promise<boolean> {
  return (await showDialog<true>((close) => <ModelMockDialog message={message} close={close} />)) ?? false;
}

function ModelMockDialog({
  message,
  close,
}: {
  readonly message: string;
  readonly close: (created?: true) => void;
}): ReactNode {
  // The field has one line, and the pattern must still match.
  const [input, setInput] = useState(message.replace(/[\r\n]+/g, '*'));
  const [answer, setAnswer] = useState<ModelAnswer>({ text: '' });

  async function create(): Promise<void> {
    await changeNetwork(call('network.addModelMock', { input, answer }));
    close(true);
  }

  return (
    <Dialog
      title="Create a mock reply"
      description="It answers in place of any model, with no key. It is saved in mocks/models.json."
      submitLabel="Create mock"
      onSubmit={create}
      onClose={close}
      isWide
    >
      <Field label="When the user says" hint="* matches anything. Leave it empty for every message.">
        {(control) => <TextInput {...control} value={input} onChange={setInput} />}
      </Field>
      <ModelAnswerFields answer={answer} onChange={setAnswer} textLabel="Reply once the tool has answered" />
    </Dialog>
  );
}
