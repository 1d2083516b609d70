import type { ReactNode } from 'react';
import { Field, Select } from '../ui/field';
import { useProject } from './store';

export function AgentField(props: {
  readonly value: string;
  readonly onChange: (file: string) => void;
}): ReactNode {
  const { project } = useProject();
  return (
    <Field label="Agent">
      {(control) => (
        <Select {...control} {...props}>
          {project?.agents.map(({ file, title }) => (
            <option key={file} value={file}>
              {title}
            </option>
          ))}
        </Select>
      )}
    </Field>
  );
}
