import { Copy } from 'lucide-react';
import type { ReactNode } from 'react';
import type { LogEntry } from '#shared/contract/network';
import type { Source } from '#shared/problems/source';
import { call } from '../connection/client';
import { SourceLink } from '../editor/source-link';
import { Button } from '../ui/button';
import { Fact, Facts } from '../ui/disclosure';
import { Faint } from '../ui/pane';
import { attempt, notify } from '../ui/toasts';
import { formatDuration } from '../ui/wording';
import { BlockedActions } from './blocked-actions';
import { OutcomeFacts, RequestFacts } from './exchange';
import { createMock } from './mock-dialog';
import styles from './mocks.module.css';
import { createModelMock } from './model-mock-dialog';
import { changeNetwork } from './store';

async function copyAsCurl(id: number): Promise<void> {
  await navigator.clipboard.writeText(await call('network.curl', { id }));
  notify('success', 'Copied as curl.');
}

/** Who answered and what can be done come first, since a long body would push them out of the panel. */
export function RequestDetails({ entry }: { readonly entry: LogEntry }): ReactNode {
  const { id, request, outcome, nearMisses, recordedAs, recordingFault, durationMs } = entry;
  return (
    <Facts>
      <Fact label="Answered by">
        <Answerer entry={entry} /> <Faint>· {formatDuration(durationMs)}</Faint>
      </Fact>
      {nearMisses.length > 0 && (
        <Fact label="Near mocks">
          {nearMisses.map(({ source, reason }, index) => (
            <p key={index}>
              <RouteLink source={source} /> {reason}.
            </p>
          ))}
        </Fact>
      )}
      {recordedAs && (
        <Fact label="Recorded in">
          <RouteLink source={recordedAs} />
        </Fact>
      )}
      {recordingFault && <Fact label="Not recorded">{recordingFault}</Fact>}
      <Fact label="Actions">
        <div className={styles.actions}>
          <MockActions entry={entry} />
          <Button icon={Copy} onClick={() => attempt(copyAsCurl(id))}>
            Copy as curl
          </Button>
        </div>
      </Fact>
      <RequestFacts request={request} />
      <OutcomeFacts outcome={outcome} />
    </Facts>
  );
}

function Answerer({
  entry: { mock, scenario, sequence, outcome, host, isOwn, isShadowed },
}: {
  readonly entry: LogEntry;
}): ReactNode {
  if (isOwn) return 'The project’s own tools';
  if (isShadowed) return 'Shadow mode, since the request writes';
  if (!mock) return outcome.kind === 'reply' ? <code>{host}</code> : 'Nobody';
  const list = mock.isModel ? 'models' : mock.isMcp ? 'mcpServers' : 'routes';
  return (
    <>
      <RouteLink source={{ file: mock.file, path: [list, mock.route] }} />
      {sequence && `, reply ${sequence.reply} of ${sequence.of}`}
      {scenario && `, in the scenario "${scenario}"`}
    </>
  );
}

function MockActions({
  entry: { id, request, outcome, mock, recordedAs, model, isShadowed },
}: {
  readonly entry: LogEntry;
}): ReactNode {
  if (mock || recordedAs) return null;
  if (outcome.kind === 'reply' && !isShadowed)
    return (
      <Button onClick={() => attempt(changeNetwork(call('network.record', { id })))}>Record as a mock</Button>
    );
  if (outcome.kind === 'failure' && outcome.cause === 'blocked')
    return <BlockedActions request={request} modelInput={model === undefined ? undefined : ''} />;
  return (
    <Button onClick={() => attempt(model === undefined ? createMock(request) : createModelMock())}>
      Create a mock
    </Button>
  );
}

function RouteLink({ source }: { readonly source: Source }): ReactNode {
  return (
    <SourceLink source={source}>
      {source.file}, {source.path[0] === 'models' ? 'model' : 'route'} {Number(source.path[1]) + 1}
    </SourceLink>
  );
}
