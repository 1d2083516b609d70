import { KeyRound } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { call } from '../../connection/client';
import { changeNetwork, useNetwork } from '../../mocks/store';
import { IconButton } from '../../ui/button';
import { Dialog } from '../../ui/dialog';
import { showDialog } from '../../ui/dialogs';
import { Field, Select, TextInput } from '../../ui/field';
import { attempt } from '../../ui/toasts';
import { useForm, useValue } from './form';
import { Shaped } from './json-field';
import styles from './kit.module.css';
import { Labelled, type FieldProps } from './labelled';
import { freeName, textAt } from './values';

const referenceTo = (name: string): string => `\${vault:${name}}`;

interface SecretFieldProps extends FieldProps {
  /** The name for a new secret. */
  readonly proposal: string;
  readonly whenEmpty?: string;
}

/** A key, as a reference to a secret. One that stands in the file is not shown, and can be moved into a secret. */
export function SecretField({ proposal, whenEmpty = 'No key', ...field }: SecretFieldProps): ReactNode {
  const { source } = field;
  const form = useForm();
  const written = textAt(useValue(source));
  const secrets = useNetwork((state) => state.secrets);
  const named = /^\$\{(?:eddi)?vault:([^}]+)\}$/.exec(written)?.[1];
  const isLiteral = written !== '' && !written.includes('{');
  const isStored = named !== undefined && secrets.includes(named);
  const other = isLiteral ? 'A key written in this file' : named ? `${named} (not stored here)` : written;

  async function store(): Promise<void> {
    const first = { name: named ?? freeName(proposal, secrets), value: isLiteral ? written : '' };
    const name = await showDialog<string>((close) => <SecretDialog first={first} onClose={close} />);
    if (name) form.set(source, referenceTo(name));
  }

  return (
    <Shaped as="plain" {...field}>
      <Labelled {...field}>
        {(control) => (
          <div className={styles.file}>
            <Select
              {...control}
              value={isStored ? named : written && '?'}
              onChange={(name) => form.set(source, name ? referenceTo(name) : undefined)}
            >
              <option value="">{whenEmpty}</option>
              {written && !isStored && <option value="?">{other}</option>}
              {secrets.map((name) => (
                <option key={name}>{name}</option>
              ))}
            </Select>
            <IconButton
              icon={KeyRound}
              label={isLiteral ? 'Move the key into a secret' : 'Store a secret'}
              onClick={() => attempt(store())}
            />
          </div>
        )}
      </Labelled>
    </Shaped>
  );
}

interface SecretDialogProps {
  readonly first: { readonly name: string; readonly value: string };
  readonly onClose: (name?: string) => void;
}

function SecretDialog({ first, onClose }: SecretDialogProps): ReactNode {
  const [secret, setSecret] = useState(first);
  const isTaken = useNetwork(({ secrets }) => secrets.includes(secret.name));

  async function store(): Promise<void> {
    await changeNetwork(call('secret.set', secret));
    onClose(secret.name);
  }

  return (
    <Dialog
      title="Store a secret"
      description="The value stays on this computer, outside the project. The file gets only its name."
      submitLabel={isTaken ? 'Replace' : 'Store'}
      onSubmit={store}
      onClose={() => onClose()}
    >
      <Field label="Name" hint="A server needs a secret of the same name in its vault.">
        {(control) => (
          <TextInput
            {...control}
            required
            value={secret.name}
            onChange={(name) => setSecret({ ...secret, name })}
          />
        )}
      </Field>
      <Field label="Value">
        {(control) => (
          <TextInput
            {...control}
            type="password"
            required
            autoFocus
            value={secret.value}
            onChange={(value) => setSecret({ ...secret, value })}
          />
        )}
      </Field>
    </Dialog>
  );
}
