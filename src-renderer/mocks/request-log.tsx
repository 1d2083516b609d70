import { ArrowLeftRight } from 'lucide-react';
import { useMemo, useState, type ReactNode } from 'react';
import type { LogEntry } from '#shared/contract/network';
import { Disclosure, Gist } from '../ui/disclosure';
import { EmptyState, Faint } from '../ui/pane';
import { Badge } from '../ui/tone';
import { VirtualRows } from '../ui/virtual-rows';
import { formatClock } from '../ui/wording';
import { OutcomeBadge } from './exchange';
import { RequestDetails } from './request-details';
import { useNetwork } from './store';

const ADVICE = {
  usual:
    'Say something that makes the bot call a service. Each request shows here, whether mocked, sent or blocked.',
  recording: 'Make the bot call an allowed host. Each real reply is saved under mocks/, without its secrets.',
};

const idOf = ({ id }: LogEntry): number => id;

export function RequestLog(): ReactNode {
  const log = useNetwork((state) => state.log);
  const advice = useNetwork(({ isRecording }) => (isRecording ? ADVICE.recording : ADVICE.usual));
  const newestFirst = useMemo(() => log.toReversed(), [log]);
  const [isOpen, setOpen] = useState<Readonly<Record<number, boolean>>>({});
  if (log.length === 0) return <EmptyState icon={ArrowLeftRight} title="No requests yet" advice={advice} />;
  return (
    <VirtualRows
      rows={newestFirst}
      keyOf={idOf}
      usualHeight={30}
      draw={(entry) => (
        <Disclosure
          open={isOpen[entry.id] ?? false}
          onOpenChange={(opens) => setOpen({ ...isOpen, [entry.id]: opens })}
          summary={<Summary entry={entry} />}
        >
          <RequestDetails entry={entry} />
        </Disclosure>
      )}
    />
  );
}

function Summary({ entry }: { readonly entry: LogEntry }): ReactNode {
  return (
    <>
      <Faint>{formatClock(entry.time)}</Faint>
      <Gist>
        {entry.request.method} {entry.request.url}
      </Gist>
      {entry.model && <Faint>{entry.model}</Faint>}
      {entry.isShadowed && <Badge tone="info">held back</Badge>}
      {entry.scenario ? <Badge tone="warning">{entry.scenario}</Badge> : entry.mock && <Badge>mock</Badge>}
      {entry.isOwn && <Badge>project tools</Badge>}
      {entry.recordedAs && <Badge tone="info">recorded</Badge>}
      {entry.recordingFault && !entry.recordedAs && <Badge tone="error">not recorded</Badge>}
      <OutcomeBadge outcome={entry.outcome} />
    </>
  );
}
