// The events that any step may note.
import type { ReactNode } from 'react';
import type { NoteEvent, PropertyEvent, TemplateEvent } from '#shared/trace/trace';
import { SourceLink } from '../../editor/source-link';
import { Fact } from '../../ui/disclosure';
import { Faint } from '../../ui/pane';
import { Notice } from '../../ui/tone';
import { ValueText } from '../../ui/value';
import { TemplateChange } from './template';

export function Template(event: TemplateEvent): ReactNode {
  return (
    <Fact label="Template">
      <TemplateChange {...event} />
    </Fact>
  );
}

export function PropertySet({ source, name, value, scope, previous }: PropertyEvent): ReactNode {
  return (
    <Fact label="Property">
      <SourceLink source={source}>
        <code>{name}</code>
      </SourceLink>{' '}
      = <ValueText value={value} />{' '}
      <Faint>
        {scope}
        {previous !== undefined && ', was'}
      </Faint>{' '}
      {previous !== undefined && <ValueText value={previous} />}
    </Fact>
  );
}

export function Note({ source, level, message }: NoteEvent): ReactNode {
  return (
    <Fact label="Note">
      <Notice tone={level}>
        <p>
          {message} <SourceLink source={source} />
        </p>
      </Notice>
    </Fact>
  );
}
