import type { ReactNode } from 'react';
import { inside } from '#shared/problems/source';
import {
  CardList,
  FileField,
  Fold,
  Page,
  SchemaFields,
  Section,
  TextField,
  UnknownFields,
  useSchema,
  type FormProps,
} from '../kit';
import { SecretsSection } from '../values/secrets';
import { ApprovalSection, PauseFields } from './approval-section';
import { MemorySection } from './memory-section';

const USUAL = ['name', 'description', 'workflows', 'hitlConfig', 'enableMemoryTools', 'userMemoryConfig'];
const PAUSE = [['approvalTimeout'], ['timeoutPolicy'], ['pauseReason']];

export function AgentForm({ source }: FormProps): ReactNode {
  const others = useSchema(source).keys.filter((key) => !USUAL.includes(key));
  const pauses = inside(source, 'hitlConfig');
  return (
    <Page>
      <TextField source={inside(source, 'name')} />
      <TextField source={inside(source, 'description')} multiline rows={2} />
      <CardList
        source={inside(source, 'workflows')}
        noun="workflow"
        whenEmpty="An agent does nothing without a workflow. Add one, and choose or create its file."
        create={() => ''}
        heading={(workflow) => <FileField source={workflow} kind="workflow" label="Workflow file" isBare />}
      />
      <ApprovalSection source={inside(pauses, 'toolApprovals')} />
      <Section source={pauses} title="Pauses for a reviewer" paths={PAUSE}>
        <PauseFields source={pauses} />
        <UnknownFields source={pauses} />
      </Section>
      <MemorySection source={source} />
      <Fold source={source} keys={others} title="Skills and server settings">
        <SchemaFields source={source} except={USUAL} />
      </Fold>
      <SecretsSection />
    </Page>
  );
}
