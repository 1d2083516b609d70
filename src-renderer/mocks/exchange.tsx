import type { ReactNode } from 'react';
import type { HttpHeaders, HttpOutcome, HttpRequest } from '#shared/conversation/http';
import { readValue } from '#shared/values/read-json';
import { isList, isMap } from '#shared/values/value';
import { Fact } from '../ui/disclosure';
import { Badge } from '../ui/tone';
import { ValueTree } from '../ui/value';

const LONGEST_BODY = 100_000;

export function OutcomeBadge({ outcome }: { readonly outcome: HttpOutcome }): ReactNode {
  if (outcome.kind === 'reply')
    return <Badge tone={outcome.status < 400 ? 'success' : 'error'}>{outcome.status}</Badge>;
  return <Badge tone={outcome.cause === 'blocked' ? 'warning' : 'error'}>{outcome.cause}</Badge>;
}

export function RequestFacts({ request }: { readonly request: HttpRequest }): ReactNode {
  return (
    <>
      <Fact label="Request">
        <code>
          {request.method} {request.url}
        </code>
      </Fact>
      <Content headers={request.headers} body={request.body} />
    </>
  );
}

export function OutcomeFacts({ outcome }: { readonly outcome: HttpOutcome }): ReactNode {
  return (
    <>
      <Fact label="Reply">
        <OutcomeBadge outcome={outcome} /> {outcome.kind === 'failure' && outcome.message}
      </Fact>
      {outcome.kind === 'reply' && <Content headers={outcome.headers} body={outcome.body} />}
    </>
  );
}

function Content({
  headers,
  body,
}: {
  readonly headers: HttpHeaders;
  readonly body: string | undefined;
}): ReactNode {
  return (
    <>
      {headers.length > 0 && (
        <Fact label="Headers">
          <pre>{headers.map(([name, value]) => `${name}: ${value}`).join('\n')}</pre>
        </Fact>
      )}
      {body && (
        <Fact label="Body">
          <Body text={body} />
        </Fact>
      )}
    </>
  );
}

function Body({ text }: { readonly text: string }): ReactNode {
  if (text.length > LONGEST_BODY) return <pre>{text.slice(0, LONGEST_BODY)}…</pre>;
  const { value } = readValue(text);
  const entries = isMap(value) || isList(value) ? [...value.entries()] : [];
  return entries.length > 0 ? <ValueTree label="Body" entries={entries} /> : <pre>{text}</pre>;
}
