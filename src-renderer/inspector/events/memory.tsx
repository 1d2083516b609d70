// The events that any step may note.
import type { ReactNode } from 'react';
import type { NoteEvent, PropertyEvent, TemplateEvent } from '#shared/trace/trace';
import { SourceLink } from '../../editor/source-link';
import { Fact } from '../../ui/disclosure';
import { Faint } from '../../ui/pane';
import { Notice } from '../../ui/tone';
import { ValueText } from '../../ui/value';

export function Template({ source, template, result, error, lookups }: TemplateEvent): ReactNode {
  return (
    <Fact label="Template">
      <SourceLink source={source}>
        <code>{template}</code>
      </SourceLink>
      {lookups.map(({ start, end, value }, index) => (
        <p key={index}>
          <code>{template.slice(start, end)}</code> <Faint>is</Faint> <ValueText value={value} />
        </p>
      ))}
      {result === undefined ? (
        <Notice tone="warning">{error}</Notice>
      ) : (
        <p>
          <Faint>gives</Faint> <ValueText value={result} />
        </p>
      )}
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
