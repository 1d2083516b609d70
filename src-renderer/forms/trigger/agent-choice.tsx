import type { ReactNode } from 'react';
import { useProject } from '../../project/store';
import { ChoiceField, type FieldProps } from '../kit';

/** One of the project's agents. An id that is written there, of an agent elsewhere, stays on offer. */
export function AgentChoice(field: FieldProps): ReactNode {
  const agents = useProject(({ project }) => project?.agents) ?? [];
  const titles = Object.fromEntries(agents.map(({ file, title }) => [file, `${title} (${file})`]));
  return <ChoiceField label="Agent" {...field} titles={titles} />;
}
