import type { ReactNode } from 'react';
import type { DialogueEvent } from '#shared/trace/dialogues';
import { SourceLink } from '../../editor/source-link';
import { Fact } from '../../ui/disclosure';
import { Faint } from '../../ui/pane';
import { Badge } from '../../ui/tone';

export function DialogueAnswered({ source, name, topic, phrasing, actions }: DialogueEvent): ReactNode {
  return (
    <Fact label="Dialogue">
      <SourceLink source={source}>
        <strong>{name}</strong>
      </SourceLink>{' '}
      <Badge tone="success">answered</Badge> {actions.length > 0 && <code>{actions.join(', ')}</code>}
      {phrasing && (
        <div>
          <Faint>matched</Faint> <SourceLink source={phrasing.source}>{phrasing.text}</SourceLink>{' '}
          <Faint>in the topic {topic}</Faint>
        </div>
      )}
    </Fact>
  );
}
