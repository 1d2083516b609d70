import { useState, type ReactNode } from 'react';
import { Dialog } from './dialog';
import { showDialog } from './dialogs';
import { Field, TextInput } from './field';

interface TextQuestion {
  readonly title: string;
  readonly description: string;
  readonly label: string;
  readonly text: string;
  readonly isRequired?: boolean;
  /** The dialog stays open, with the reason, if this throws. */
  readonly onSubmit: (text: string) => unknown;
}

/** Asks for one line of text. */
export async function askText(question: TextQuestion): Promise<void> {
  await showDialog((close) => <TextDialog {...question} onClose={close} />);
}

function TextDialog(props: TextQuestion & { readonly onClose: () => void }): ReactNode {
  const { label, text: given, isRequired, onSubmit, ...frame } = props;
  const [text, setText] = useState(given);
  return (
    <Dialog {...frame} submitLabel="Set" onSubmit={() => onSubmit(text)}>
      <Field label={label}>
        {(control) => <TextInput {...control} required={isRequired} value={text} onChange={setText} />}
      </Field>
    </Dialog>
  );
}
