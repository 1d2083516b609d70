import { FilePlus2, SquareArrowOutUpRight } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { fileNamed, kindOf, KINDS, nameOf, type Kind } from '#shared/documents/kinds';
import { call } from '../../connection/client';
import { openFile } from '../../editor/opening';
import { useProject } from '../../project/store';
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

/** A reference to a file, which is chosen from the project or created on the spot. */
export function FileField({ kind, ...field }: FieldProps & { readonly kind: Kind }): ReactNode {
  const { source } = field;
  const form = useForm();
  const chosen = textAt(useValue(source));
  const files = useProject(({ project }) => project?.files)?.filter((file) => kindOf(file) === kind) ?? [];
  const exists = files.includes(chosen);
  const { noun, folder } = KINDS[kind];
  const isOfList = typeof source.path.at(-1) === 'number';

  async function create(): Promise<void> {
    const isAwaited = !exists && kindOf(chosen) === kind;
    const name = isAwaited ? nameOf(chosen) : freeName('main', files.map(nameOf));
    const file = await showDialog<string>((close) => (
      <CreateDialog kind={kind} proposal={name} onClose={close} />
    ));
    if (file) form.set(source, file);
  }

  return (
    <Shaped as="plain" {...field}>
      <Labelled
        {...field}
        fault={
          chosen && !exists ? `There is no such file in ${folder}/. Create it, or choose another.` : undefined
        }
      >
        {(control) => (
          <div className={styles.file}>
            <Select
              {...control}
              value={chosen}
              onChange={(file) => form.set(source, file || (isOfList ? '' : undefined))}
            >
              <option value="">{files.length > 0 ? 'No file' : 'None yet: create one'}</option>
              {(exists || !chosen ? files : [chosen, ...files]).map((file) => (
                <option key={file}>{file}</option>
              ))}
            </Select>
            <IconButton icon={FilePlus2} label={`New ${noun}`} onClick={() => attempt(create())} />
            <IconButton
              icon={SquareArrowOutUpRight}
              label={`Open ${chosen || `the ${noun}`}`}
              disabled={!exists}
              onClick={() => attempt(openFile(chosen))}
            />
          </div>
        )}
      </Labelled>
    </Shaped>
  );
}

interface CreateDialogProps {
  readonly kind: Kind;
  readonly proposal: string;
  readonly onClose: (file?: string) => void;
}

function CreateDialog({ kind, proposal, onClose }: CreateDialogProps): ReactNode {
  const [name, setName] = useState(proposal);
  const { noun } = KINDS[kind];
  const file = fileNamed(kind, name.trim() || proposal);

  async function create(): Promise<void> {
    await call('files.create', { file, drafts: [] });
    onClose(file);
  }

  return (
    <Dialog
      title={`New ${noun}`}
      description="The file is created, and chosen here."
      submitLabel="Create"
      onSubmit={create}
      onClose={() => onClose()}
    >
      <Field label="Name" hint={`Creates ${file}`}>
        {(control) => (
          <TextInput
            {...control}
            required
            autoFocus
            value={name}
            onChange={setName}
            onFocus={({ target }) => target.select()}
          />
        )}
      </Field>
    </Dialog>
  );
}
