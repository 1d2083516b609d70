import type { ReactNode } from 'react';
import { inside } from '#shared/problems/source';
import { currentAgent } from '../../chat/store';
import {
  CardList,
  ChoiceField,
  Columns,
  Fold,
  Heading,
  Page,
  SchemaFields,
  textAt,
  TextField,
  UnknownFields,
  useValue,
  valueAt,
  type FormProps,
} from '../kit';
import { AgentChoice } from './agent-choice';

export function TriggerForm({ source }: FormProps): ReactNode {
  const intent = textAt(useValue(inside(source, 'intent'))) || '{intent}';
  return (
    <Page>
      <Heading title="Trigger">
        A client talks to{' '}
        <code>
          /agents/managed/{intent}/{'{user}'}
        </code>
        , and the server keeps one conversation for each user.
      </Heading>
      <TextField source={inside(source, 'intent')} />
      <CardList
        source={inside(source, 'agentDeployments')}
        label="Who answers (with several, one is chosen at random)"
        noun="agent"
        whenEmpty="Nobody answers this intent yet. Add an agent."
        create={() => ({ agentId: currentAgent()?.file ?? '' })}
      >
        {(deployment, written) => (
          <>
            <Columns>
              <AgentChoice source={inside(deployment, 'agentId')} />
              <ChoiceField source={inside(deployment, 'environment')} />
            </Columns>
            <Fold
              source={deployment}
              keys={['initialContext']}
              title="Context of the opening turn"
              startsOpen={valueAt(written, 'initialContext') !== undefined}
            >
              <SchemaFields source={deployment} except={['agentId', 'environment']} />
            </Fold>
          </>
        )}
      </CardList>
      <UnknownFields source={source} />
    </Page>
  );
}
