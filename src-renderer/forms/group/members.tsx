import type { ReactNode } from 'react';
import { inside } from '#shared/problems/source';
import {
  CardList,
  ChoiceField,
  Columns,
  Fields,
  FileField,
  textAt,
  TextField,
  UnknownFields,
  type FormProps,
} from '../kit';
import { AgentChoice } from '../trigger/agent-choice';

const TYPES = { AGENT: 'An agent', GROUP: 'Another group', HUMAN: 'A person' };

export function Members({ source }: FormProps): ReactNode {
  return (
    <CardList
      source={source}
      noun="member"
      whenEmpty="Nobody takes part yet. Add at least two members."
      create={() => ({ agentId: '' })}
    >
      {(member, written) => (
        <>
          <Columns>
            <ChoiceField source={inside(member, 'memberType')} label="Kind of member" titles={TYPES} />
            <Who source={inside(member, 'agentId')} type={textAt(written, 'memberType')} />
          </Columns>
          <Fields
            source={member}
            lines={[{ displayName: 'Called', role: 'Role', speakingOrder: 'Speaking order' }]}
          />
          <UnknownFields source={member} />
        </>
      )}
    </CardList>
  );
}

function Who({ source, type }: FormProps & { readonly type: string }): ReactNode {
  if (type === 'HUMAN')
    return <TextField source={source} label="User id" help="As the server knows the person." />;
  return type === 'GROUP' ? (
    <FileField source={source} kind="group" label="Group" />
  ) : (
    <AgentChoice source={source} />
  );
}
