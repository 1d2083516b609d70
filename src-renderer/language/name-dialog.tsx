import { useState, type ReactNode } from 'react';
import { Dialog } from '../ui/dialog';
import { showDialog } from '../ui/dialogs';
import { Field, TextInput } from '../ui/field';

interface NameQuestion {
  readonly title: string;
  readonly description: string;
  readonly submitLabel: string;
  readonly initial: string;
  readonly hint?: (name: string) => string;
  /** If it throws, the dialog stays open and shows why. */
  readonly onSubmit: (name: string) => Promise<void>;
}

export async function askForName(question: NameQuestion): Promise<void> {
  await showDialog((close) => <NameDialog {...question} onClose={close} />);
}

function NameDialog({
  initial,
  hint,
  onSubmit,
  ...dialog
}: NameQuestion & { readonly onClose: () => void }): ReactNode {
  const [typed, setTyped] = useState(initial);
  return (
    <Dialog {...dialog} onSubmit={() => onSubmit(typed.trim())}>
      <Field label="New name" hint={hint?.(typed.trim())}>
        {(control) => (
          <TextInput
            {...control}
            required
            autoFocus
            value={typed}
            onChange={setTyped}
            onFocus={({ target }) => target.select()}
          />
        )}
      </Field>
    </Dialog>
  );
}
