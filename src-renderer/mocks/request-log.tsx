import { ArrowLeftRight } from 'lucide-react';
import type { ReactNode } from 'react';
import { Disclosure, Gist } from '../ui/disclosure';
import { EmptyState, Faint, Scroller } from '../ui/pane';
import { Badge } from '../ui/tone';
import { formatClock } from '../ui/wording';
import { OutcomeBadge } from './exchange';
import { RequestDetails } from './request-details';
import { useNetwork } from './store';

const ADVICE = {
  usual:
    'Say something that makes the bot call a service. Each request shows here, whether mocked, sent or blocked.',
  recording: 'Make the bot call an allowed host. Each real reply is saved under mocks/, without its secrets.',
};

export function RequestLog(): ReactNode {
  const log = useNetwork((state) => state.log);
  const advice = useNetwork(({ isRecording }) => (isRecording ? ADVICE.recording : ADVICE.usual));
  if (log.length === 0) return <EmptyState icon={ArrowLeftRight} title="No requests yet" advice={advice} />;
  return (
    <Scroller>
      {log.toReversed().map((entry) => (
        <Disclosure
          key={entry.id}
          summary={
            <>
              <Faint>{formatClock(entry.time)}</Faint>
              <Gist>
                {entry.request.method} {entry.request.url}
              </Gist>
              {entry.scenario ? (
                <Badge tone="warning">{entry.scenario}</Badge>
              ) : (
                entry.mock && <Badge>mock</Badge>
              )}
              {entry.recordedAs && <Badge tone="info">recorded</Badge>}
              {entry.recordingFault && !entry.recordedAs && <Badge tone="error">not recorded</Badge>}
              <OutcomeBadge outcome={entry.outcome} />
            </>
          }
        >
          <RequestDetails entry={entry} />
        </Disclosure>
      ))}
    </Scroller>
  );
}
