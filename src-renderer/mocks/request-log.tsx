import { ArrowLeftRight } from 'lucide-react';
import type { ReactNode } from 'react';
import type { LoggedRequest } from '#shared/conversation/http';
import { SourceLink } from '../editor/source-link';
import { Button } from '../ui/button';
import { Disclosure, Fact, Facts, Gist } from '../ui/disclosure';
import { FieldRow } from '../ui/field';
import { EmptyState, Faint, Scroller } from '../ui/pane';
import { attempt } from '../ui/toasts';
import { Badge } from '../ui/tone';
import { formatClock, formatDuration } from '../ui/wording';
import { BlockedActions } from './blocked-actions';
import { OutcomeBadge, OutcomeFacts, RequestFacts } from './exchange';
import { createMock } from './mock-dialog';
import { useNetwork } from './store';

export function RequestLog(): ReactNode {
  const log = useNetwork((state) => state.log);
  if (log.length === 0) {
    return (
      <EmptyState
        icon={ArrowLeftRight}
        title="No requests yet"
        advice="Say something that makes the bot call a service. Each request shows here, whether mocked, sent or blocked."
      />
    );
  }
  return (
    <Scroller>
      {log.toReversed().map((logged) => (
        <Disclosure
          key={logged.id}
          summary={
            <>
              <Faint>{formatClock(logged.time)}</Faint>
              <Gist>
                {logged.request.method} {logged.request.url}
              </Gist>
              {logged.mock && <Badge>mock</Badge>}
              <OutcomeBadge outcome={logged.outcome} />
            </>
          }
        >
          <Details logged={logged} />
        </Disclosure>
      ))}
    </Scroller>
  );
}

function Details({
  logged: { request, outcome, mock, durationMs },
}: {
  readonly logged: LoggedRequest;
}): ReactNode {
  const isBlocked = outcome.kind === 'failure' && outcome.cause === 'blocked';
  return (
    <Facts>
      <RequestFacts request={request} />
      <OutcomeFacts outcome={outcome} />
      <Fact label="Took">{formatDuration(durationMs)}</Fact>
      <Fact label="Mock">
        <FieldRow>
          {mock && <SourceLink source={{ file: mock.file, path: ['routes', mock.route] }} />}
          {isBlocked && <BlockedActions request={request} />}
          {!mock && !isBlocked && <Button onClick={() => attempt(createMock(request))}>Create a mock</Button>}
        </FieldRow>
      </Fact>
    </Facts>
  );
}
