import { useState, type ReactNode } from 'react';
import type { AgentView } from '#shared/contract/project';
import { kindOf } from '#shared/documents/kinds';
import { useProject } from '../../project/store';
import { Select } from '../../ui/field';
import { Labelled, Shaped, textAt, TextField, useForm, useSchema, useValue, type FieldProps } from '../kit';

const NO_AGENTS: readonly AgentView[] = [];
/** No agent's file is called this. */
const BY_ID = 'id';

/** One of the project's agents, or the id of one that only the server has. */
export function AgentChoice({ source, label = 'Agent' }: FieldProps): ReactNode {
  const form = useForm();
  const agents = useProject(({ project }) => project?.agents) ?? NO_AGENTS;
  const written = textAt(useValue(source));
  const { isRequired } = useSchema(source);
  const isFile = kindOf(written) === 'agent';
  const isGone = isFile && !agents.some(({ file }) => file === written);
  // Emptying the id must not take the field away from under the cursor.
  const [isById, setById] = useState(false);
  if (written !== '' && isById === isFile) setById(!isFile);

  function choose(choice: string): void {
    setById(choice === BY_ID);
    form.set(source, choice === BY_ID ? '' : choice || undefined);
  }

  return (
    <Shaped as="plain" source={source} label={label}>
      <Labelled
        source={source}
        label={label}
        fault={isGone ? 'There is no such file. Choose another agent.' : undefined}
      >
        {(control) => (
          <Select {...control} value={isById ? BY_ID : written} onChange={choose}>
            {!isRequired && <option value="">None</option>}
            {!isById && (isGone || (isRequired && written === '')) && (
              <option value={written}>{written || 'Choose…'}</option>
            )}
            {agents.map(({ file, title }) => (
              <option key={file} value={file}>
                {title} ({file})
              </option>
            ))}
            <option value={BY_ID}>By its server id</option>
          </Select>
        )}
      </Labelled>
      {isById && <TextField source={source} label={`${label} id`} placeholder="As the server shows it" />}
    </Shaped>
  );
}
