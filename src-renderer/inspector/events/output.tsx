import type { ReactNode } from 'react';
import type { DeliveryEvent, OutputChoiceEvent, OutputLanguageEvent } from '#shared/trace/output';
import { count } from '#shared/wording';
import { SourceLink } from '../../editor/source-link';
import { Fact } from '../../ui/disclosure';
import { Faint } from '../../ui/pane';
import { ValueText } from '../../ui/value';

export function OutputLanguage({ source, expected, found }: OutputLanguageEvent): ReactNode {
  return (
    <Fact label="Skipped">
      <SourceLink source={source} /> is for <ValueText value={expected} />, and the property lang is{' '}
      <ValueText value={found} />
    </Fact>
  );
}

export function OutputChoice({
  source,
  action,
  count: earlier,
  available,
  timesOccurred,
  entries,
}: OutputChoiceEvent): ReactNode {
  return (
    <Fact label="Action">
      <SourceLink source={entries[0] ?? source}>
        <code>{action}</code>
      </SourceLink>{' '}
      {entries.length === 0 && <Faint>has no output in {source.file}</Faint>}
      {available.length > 1 && earlier !== undefined && (
        <Faint>
          occurred in {count(earlier, 'earlier turn')}, so timesOccurred {timesOccurred} of{' '}
          {available.join(', ')} spoke
        </Faint>
      )}
    </Fact>
  );
}

export function Delivery({ source, list, position, cause, drawn }: DeliveryEvent): ReactNode {
  return (
    <Fact label="Added">
      <SourceLink source={source}>
        {list === 'output' ? 'Output' : 'Quick reply'} {position + 1}
      </SourceLink>{' '}
      {'contextKey' in cause && <Faint>from the context {cause.contextKey}</Faint>}
      {drawn && drawn.of > 1 && (
        <Faint>
          drew alternative {drawn.alternative + 1} of {drawn.of}
        </Faint>
      )}
    </Fact>
  );
}
