import { memo, type ReactNode } from 'react';
import type { MomentView } from '#shared/contract/chat';
import type { Activity } from '#shared/conversation/activity';
import type { HttpRequest } from '#shared/conversation/http';
import { MOCKED_MODEL_SCHEME } from '#shared/conversation/model';
import { textOf } from '#shared/conversation/said';
import { SourceLink } from '../editor/source-link';
import { BlockedActions } from '../mocks/blocked-actions';
import { Notice } from '../ui/tone';
import { Silence } from '../why/silence';
import { Traceable } from '../why/traceable';
import { ActivityLines } from './activity';
import { replayNow } from './live-replay';
import { Markdown } from './markdown';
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
  const { stimulus, output, actions, failure, exchanges, state, activity, byModel } = moment;
  const [blocked, unsent, stopped] = (['blocked', 'unrecorded', 'stopped'] as const).map((cause) =>
    exchanges.find(({ outcome }) => outcome.kind === 'failure' && outcome.cause === cause),
  );
  const context = 'context' in stimulus ? [...stimulus.context.keys()] : [];
  const isSilent = 'context' in stimulus && output.length === 0 && state === 'READY' && !moment.skipped;
  return (
    <>
      <StimulusLine stimulus={stimulus} />
      {context.length > 0 && <p className={styles.context}>with context {context.join(', ')}</p>}
      {output.map((item, index) => (
        <Traceable key={index} moment={position} position={index}>
          {byModel.includes(index) ? (
            <Markdown text={textOf(item)} />
          ) : (
            <OutputItem item={item} isLive={isLast && state !== 'ENDED'} />
          )}
        </Traceable>
      ))}
      {activity && <ActivityLines activity={activity} />}
      {isSilent && <Silence position={position} actions={actions} />}
      {unsent && <Unsent request={unsent.request} position={position} />}
      {blocked ? (
        <Blocked
          request={blocked.request}
          question={activity?.blocked?.url === blocked.request.url ? activity.blocked : undefined}
          onSolved={() => (isLast ? travel('retry') : replayNow(position))}
        >
          {failure && (
            <p>
              That failed the turn in <SourceLink source={failure.source} />.
            </p>
          )}
        </Blocked>
      ) : (
        failure &&
        !unsent && (
          <Notice
            tone={stopped ? 'warning' : 'error'}
            title={stopped ? 'The turn was stopped' : 'The turn failed'}
          >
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

export function StimulusLine({ stimulus }: Pick<MomentView, 'stimulus'>): ReactNode {
  return (
    <p className={stimulus.kind === 'say' ? styles.said : styles.happening}>{describeStimulus(stimulus)}</p>
  );
}

interface BlockedProps {
  readonly request: HttpRequest;
  readonly question: Activity['blocked'];
  readonly onSolved: () => Promise<void>;
  readonly children: ReactNode;
}

function Blocked({ request, question, onSolved, children }: BlockedProps): ReactNode {
  return (
    <Notice
      tone="warning"
      title={question ? `The model ${question.model} was not asked` : 'Request blocked'}
      actions={<BlockedActions request={request} modelInput={question?.input} onSolved={onSolved} />}
    >
      <code className={styles.request}>
        {request.method} {request.url}
      </code>
      <p>
        No mock matches it, and{' '}
        {request.url.startsWith(MOCKED_MODEL_SCHEME)
          ? 'Botbench cannot call this provider'
          : 'its host is not allowed'}
        .
      </p>
      {children}
    </Notice>
  );
}
