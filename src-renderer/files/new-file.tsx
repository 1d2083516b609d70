import { useState, type ReactNode } from 'react';
import { KIND_NAMES, KINDS, type Kind } from '#shared/documents/kinds';
import { writeIndentedJson } from '#shared/values/write-json';
import { call } from '../connection/client';
import { openFile } from '../editor/opening';
import { Dialog } from '../ui/dialog';
import { showDialog } from '../ui/dialogs';
import { Field, FieldRow, Select, TextInput } from '../ui/field';

/** Enough of each kind to show where things go. */
const BEGINNINGS: Partial<Record<Kind, (name: string) => object>> = {
  agent: (name) => ({ name, workflows: [] }),
  workflow: () => ({ workflowSteps: [] }),
  dictionary: () => ({ words: [], phrases: [] }),
  rules: (name) => ({ behaviorGroups: [{ name, behaviorRules: [] }] }),
  properties: () => ({ setOnActions: [] }),
  http: () => ({ targetServerUrl: 'https://api.example.com', httpCalls: [] }),
  outputs: () => ({ outputSet: [] }),
  snippet: (name) => ({ name: name.toLowerCase().replace(/[^a-z0-9]+/g, '_'), content: '' }),
  mocks: () => ({ routes: [] }),
};

export async function newFile(kind: Kind = 'rules'): Promise<void> {
  await showDialog((close) => <NewFileDialog firstKind={kind} onClose={close} />);
}

function NewFileDialog({
  firstKind,
  onClose,
}: {
  readonly firstKind: Kind;
  readonly onClose: () => void;
}): ReactNode {
  const [kind, setKind] = useState(firstKind);
  const [typed, setTyped] = useState('');
  const name = typed.trim().replace(/\.json$/i, '') || 'untitled';
  const file = `${KINDS[kind].folder}/${name}.json`;

  async function create(): Promise<void> {
    await call('file.write', {
      file,
      text: writeIndentedJson(BEGINNINGS[kind]?.(name) ?? {}),
      revision: null,
    });
    await openFile(file);
  }

  return (
    <Dialog
      title="New file"
      description="The folder that a file is in decides what kind of file it is."
      submitLabel="Create"
      onSubmit={create}
      onClose={onClose}
    >
      <FieldRow columns="180px 1fr">
        <Field label="Kind">
          {(control) => (
            <Select {...control} value={kind} onChange={setKind}>
              {KIND_NAMES.map((option) => (
                <option key={option} value={option}>
                  {KINDS[option].noun.replace(/^./, (initial) => initial.toUpperCase())}
                </option>
              ))}
            </Select>
          )}
        </Field>
        <Field label="Name" hint={`Creates ${file}`}>
          {(control) => <TextInput {...control} required autoFocus value={typed} onChange={setTyped} />}
        </Field>
      </FieldRow>
    </Dialog>
  );
}
