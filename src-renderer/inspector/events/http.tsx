import type { ReactNode } from 'react';
import type {
  HttpAttemptEvent,
  HttpBuiltEvent,
  HttpCallEvent,
  HttpDetachedEvent,
  HttpRetryEvent,
  HttpSavedEvent,
  HttpSkippedEvent,
} from '#shared/trace/http';
import { SourceLink } from '../../editor/source-link';
import { OutcomeBadge, OutcomeFacts, RequestFacts } from '../../mocks/exchange';
import { Fact } from '../../ui/disclosure';
import { Faint } from '../../ui/pane';
import { ValueText, ValueTree } from '../../ui/value';
import { formatDuration } from '../../ui/wording';

export function HttpCall({ source, name, action }: HttpCallEvent): ReactNode {
  return (
    <Fact label="Call">
      <SourceLink source={source}>
        <strong>{name ?? 'Unnamed'}</strong>
      </SourceLink>{' '}
      <Faint>for</Faint> <code>{action}</code>
    </Fact>
  );
}

export function HttpAttempt({ attempt, delayMs, redirects, request, outcome }: HttpAttemptEvent): ReactNode {
  return (
    <>
      {(attempt > 1 || delayMs > 0) && (
        <Fact label={`Attempt ${attempt}`}>after {formatDuration(delayMs)}</Fact>
      )}
      {redirects.map((redirect, index) => (
        <Fact key={index} label="Redirected">
          <OutcomeBadge outcome={redirect.outcome} /> <code>{redirect.request.url}</code>
        </Fact>
      ))}
      <RequestFacts request={request} />
      <OutcomeFacts outcome={outcome} />
    </>
  );
}

export function HttpDetached({ request }: HttpDetachedEvent): ReactNode {
  return (
    <>
      <RequestFacts request={request} />
      <Fact label="Reply">
        <Faint>Not waited for. The request log under Mocks has it.</Faint>
      </Fact>
    </>
  );
}

export function HttpSaved({ source, name, field }: HttpSavedEvent): ReactNode {
  return (
    <Fact label="Saved as">
      <SourceLink source={source}>
        <code>
          memory.current.{field ?? 'httpCalls'}.{name}
        </code>
      </SourceLink>
    </Fact>
  );
}

export function HttpRetry({ source, reason, exhausted }: HttpRetryEvent): ReactNode {
  return (
    <Fact label="Retry">
      <SourceLink source={source}>
        {reason.by === 'status' ? 'The status' : <code>{reason.path}</code>}
      </SourceLink>{' '}
      was <ValueText value={reason.by === 'status' ? reason.status : reason.found} />{' '}
      {exhausted && <Faint>but no retries were left</Faint>}
    </Fact>
  );
}

export function HttpSkipped({ source, status, runOn, skipOn }: HttpSkippedEvent): ReactNode {
  return (
    <Fact label="Skipped">
      <SourceLink source={source}>An instruction</SourceLink>, as the status was {status}.{' '}
      <Faint>
        It runs on {runOn.join(', ') || 'none'} and skips {skipOn.join(', ') || 'none'}.
      </Faint>
    </Fact>
  );
}

export function HttpBuilt({ source, target, items }: HttpBuiltEvent): ReactNode {
  return (
    <Fact label="Built">
      <SourceLink source={source} />
      <ValueTree label="Built" entries={[[target, items]]} />
    </Fact>
  );
}
