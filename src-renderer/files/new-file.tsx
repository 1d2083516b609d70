import { useState, type ReactNode } from 'react';
import { fileNamed, KIND_NAMES, kindOf, KINDS, type Kind } from '#shared/documents/kinds';
import { useProject } from '../project/store';
import { Dialog } from '../ui/dialog';
import { showDialog } from '../ui/dialogs';
import { Field, FieldRow, Select, TextInput } from '../ui/field';
import { createFile } from './operations';

const STEP_KINDS: readonly Kind[] = [
  'dialogues',
  'dictionary',
  'rules',
  'properties',
  'http',
  'outputs',
  'llm',
  'mcp',
];

/** The files that can take in one of this kind. */
function hostsFor(kind: Kind): string[] {
  const wanted = kind === 'workflow' ? 'agent' : STEP_KINDS.includes(kind) && 'workflow';
  return useProject.getState().project?.files.filter((file) => kindOf(file) === wanted) ?? [];
}

function likelyKind(): Kind {
  return useProject.getState().project?.agents.length ? 'rules' : 'agent';
}

export async function newFile(kind = likelyKind()): Promise<void> {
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
  const file = fileNamed(kind, typed.trim() || 'untitled');
  const [chosenHost, setHost] = useState<string>();
  const hosts = hostsFor(kind);
  const host = chosenHost === '' ? undefined : (hosts.find((one) => one === chosenHost) ?? hosts[0]);

  return (
    <Dialog
      title="New file"
      description="It goes into the folder of its kind, and opens in the editor."
      submitLabel="Create"
      onSubmit={() => createFile(file, host)}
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
        <Field label="Name" hint={`Creates ${file}${kind === 'agent' ? ' and a workflow for it' : ''}`}>
          {(control) => <TextInput {...control} required autoFocus value={typed} onChange={setTyped} />}
        </Field>
      </FieldRow>
      {hosts.length > 0 && (
        <Field label="Add to">
          {(control) => (
            <Select {...control} value={host ?? ''} onChange={setHost}>
              {hosts.map((option) => (
                <option key={option}>{option}</option>
              ))}
              <option value="">Nothing for now</option>
            </Select>
          )}
        </Field>
      )}
    </Dialog>
  );
}
