import type { ReactNode } from 'react';
import { inside } from '#shared/problems/source';
import { CardList, FileField, Fold, Page, SchemaFields, TextField, useSchema, type FormProps } from '../kit';
import { SecretsSection } from '../values/secrets';

const USUAL = ['name', 'description', 'workflows'];

export function AgentForm({ source }: FormProps): ReactNode {
  const others = useSchema(source).keys.filter((key) => !USUAL.includes(key));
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
      <Fold source={source} keys={others} title="Skills, memory, pauses and server settings">
        <SchemaFields source={source} except={USUAL} />
      </Fold>
      <SecretsSection />
    </Page>
  );
}
