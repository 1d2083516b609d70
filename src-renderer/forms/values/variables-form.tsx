import type { ReactNode } from 'react';
import { nameOf } from '#shared/documents/kinds';
import { Heading, MapField, Page, type FormProps } from '../kit';
import { SecretsSection } from './secrets';

export function VariablesForm({ source }: FormProps): ReactNode {
  const tenant = nameOf(source.file);
  return (
    <Page>
      <Heading title="Variables">
        {tenant === 'default'
          ? 'Shared by all agents. Templates read them as {vars.KEY}.'
          : `Those of the tenant ${tenant}. Templates see only variables/default.json.`}
      </Heading>
      <MapField source={source} label="Variables" noun="variable" isBare />
      <SecretsSection />
    </Page>
  );
}
