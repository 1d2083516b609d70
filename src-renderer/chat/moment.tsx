import { memo, type ReactNode } from 'react';
import type { MomentView } from '#shared/contract/chat';
import type { HttpRequest } from '#shared/conversation/http';
import { SourceLink } from '../editor/source-link';
import { BlockedActions } from '../mocks/blocked-actions';
import { Notice } from '../ui/tone';
import { Silence } from '../why/silence';
import { Traceable } from '../why/traceable';
import { replayNow } from './live-replay';
import { OutputItem } from './output-item';
import { ReplayNotes, Unsent } from './replay-notes';
import { describeStimulus } from './stimulus-text';
import { travel } from './store';
import styles from './transcript.module.css';
import { TurnActions } from './turn-actions';

interface MomentProps {
  readonly moment: MomentView;
  readonly position: number;
  readonly isLast: boolean;
}

export const Moment = memo(function Moment({ moment, position, isLast }: MomentProps): ReactNode {
  const { stimulus, output, actions, failure, exchanges, state } = moment;
  const [blocked, unsent] = (['blocked', 'unrecorded'] as const).map((cause) =>
    exchanges.find(({ outcome }) => outcome.kind === 'failure' && outcome.cause === cause),
  );
  const context = 'context' in stimulus ? [...stimulus.context.keys()] : [];
  const isSilent = 'context' in stimulus && output.length === 0 && state === 'READY' && !moment.skipped;
  return (
    <>
      <p className={stimulus.kind === 'say' ? styles.said : styles.happening}>{describeStimulus(stimulus)}</p>
      {context.length > 0 && <p className={styles.context}>with context {context.join(', ')}</p>}
      {output.map((item, index) => (
        <Traceable key={index} moment={position} position={index}>
          <OutputItem item={item} isLive={isLast && state !== 'ENDED'} />
        </Traceable>
      ))}
      {isSilent && <Silence position={position} actions={actions} />}
      {unsent && <Unsent request={unsent.request} position={position} />}
      {blocked ? (
        <Blocked request={blocked.request} onSolved={() => (isLast ? travel('retry') : replayNow(position))}>
          {failure && (
            <p>
              That failed the turn in <SourceLink source={failure.source} />.
            </p>
          )}
        </Blocked>
      ) : (
        failure &&
        !unsent && (
          <Notice tone="error" title="The turn failed">
            <p>{failure.message}</p>
            <SourceLink source={failure.source} />
          </Notice>
        )
      )}
      <ReplayNotes moment={moment} />
      <TurnActions moment={moment} position={position} isLast={isLast} />
    </>
  );
});

interface BlockedProps {
  readonly request: HttpRequest;
  readonly onSolved: () => Promise<void>;
  readonly children: ReactNode;
}

function Blocked({ request, onSolved, children }: BlockedProps): ReactNode {
  return (
    <Notice
      tone="warning"
      title="Request blocked"
      actions={<BlockedActions request={request} onSolved={onSolved} />}
    >
      <code className={styles.request}>
        {request.method} {request.url}
      </code>
      <p>No mock matches it, and its host is not allowed.</p>
      {children}
    </Notice>
  );
}
