import { Fragment, type ReactNode } from 'react';
import type {
  LlmApprovalEvent,
  LlmCallEvent,
  LlmCascadeEvent,
  LlmReplyEvent,
  LlmRetryEvent,
  LlmSummaryEvent,
  LlmTaskEvent,
  LlmValidationEvent,
} from '#shared/trace/llm';
import { spendingOf } from '#shared/trace/nesting';
import { count } from '#shared/wording';
import { SourceLink } from '../../editor/source-link';
import { OutcomeFacts, RequestFacts } from '../../mocks/exchange';
import { Disclosure, Fact, Facts, Gist } from '../../ui/disclosure';
import { Faint } from '../../ui/pane';
import { Badge, type Tone } from '../../ui/tone';
import { formatDuration } from '../../ui/wording';
import { describeSpending } from './llm-wording';
import styles from './llm.module.css';
import { LongText, PromptFacts } from './prompt';

const PURPOSES = { reply: 'Model', judge: 'Judge', summary: 'Summariser', shorten: 'Shortener' };
const VERDICTS: Readonly<Record<LlmCascadeEvent['verdict'], readonly [string, Tone?]>> = {
  accepted: ['accepted', 'success'],
  escalated: ['not confident enough', 'warning'],
  failed: ['failed', 'error'],
  skipped: ['skipped'],
  best: ['best so far', 'info'],
};

/** A part of a step's details that opens in its turn. */
export function Fold({
  summary,
  children,
}: {
  readonly summary: ReactNode;
  readonly children: ReactNode;
}): ReactNode {
  return (
    <div className={styles.fold}>
      <Disclosure summary={summary}>{children}</Disclosure>
    </div>
  );
}

export function LlmTask({ source, id, action, isResumed }: LlmTaskEvent): ReactNode {
  return (
    <Fact label="Task">
      <SourceLink source={source}>
        <strong>{id ?? 'Unnamed'}</strong>
      </SourceLink>{' '}
      <Faint>{isResumed ? 'goes on after the review, for' : 'for'}</Faint> <code>{action}</code>
    </Fact>
  );
}

export function LlmCall(event: LlmCallEvent): ReactNode {
  const { source, purpose, provider, model, messages, tools, wantsJson, exchanges, reply, failure } = event;
  const calls = reply?.toolCalls.map(({ name }) => name).join(', ');
  const isCut = reply?.finishReason === 'LENGTH' || reply?.finishReason === 'CONTENT_FILTER';
  return (
    <Fact label={PURPOSES[purpose]}>
      <Fold
        summary={
          <>
            <strong>{model ?? provider}</strong>
            <Gist>{failure?.message ?? (calls ? `calls ${calls}` : reply?.text)}</Gist>
            {failure && <Badge tone="error">{failure.status ?? failure.cause}</Badge>}
            {isCut && <Badge tone="warning">cut short</Badge>}
            {reply && <Faint>{describeSpending(spendingOf([event]))}</Faint>}
          </>
        }
      >
        <Facts>
          <PromptFacts messages={messages} />
          {tools.length > 0 && (
            <Fact label="Tools">
              {tools.map(({ name, description, source: defined }, at) => (
                <span key={name} title={description}>
                  {at > 0 && ', '}
                  <SourceLink source={defined}>{name}</SourceLink>
                </span>
              ))}
            </Fact>
          )}
          <Fact label={failure ? 'Failure' : 'Reply'}>
            {failure?.message}
            {reply?.text && <LongText text={reply.text} />}
            {reply?.toolCalls.map((call, at) => (
              <LongText key={at} text={`${call.name} ${call.arguments}`} />
            ))}
            {reply?.finishReason && <Faint>Ended with {reply.finishReason}</Faint>}
          </Fact>
          <Fact label="Provider">
            <SourceLink source={source}>{provider}</SourceLink> {wantsJson && <Faint>asked for JSON</Faint>}
          </Fact>
          {exchanges.length > 0 && <WireFact exchanges={exchanges} />}
        </Facts>
      </Fold>
    </Fact>
  );
}

/** Every attempt sends the same request. */
function WireFact({ exchanges }: Pick<LlmCallEvent, 'exchanges'>): ReactNode {
  const request = exchanges[0]?.request;
  return (
    <Fact label="On the wire">
      <Fold
        summary={
          <>
            <Gist>
              {request?.method} {request?.url}
            </Gist>
            {exchanges.length > 1 && <Faint>{count(exchanges.length, 'attempt')}</Faint>}
          </>
        }
      >
        <Facts>
          {exchanges.map(({ request: sent, outcome }, at) => (
            <Fragment key={at}>
              {at === 0 && <RequestFacts request={sent} />}
              <OutcomeFacts outcome={outcome} />
            </Fragment>
          ))}
        </Facts>
      </Fold>
    </Fact>
  );
}

export function LlmRetry({ source, attempt, delayMs, reason, dropsJson }: LlmRetryEvent): ReactNode {
  return (
    <Fact label="Retry">
      <SourceLink source={source}>
        {dropsJson ? 'Without the demand for JSON' : `Attempt ${attempt}, after ${formatDuration(delayMs)}`}
      </SourceLink>{' '}
      <Faint>{reason}</Faint>
    </Fact>
  );
}

export function LlmApproval({ calls }: LlmApprovalEvent): ReactNode {
  return calls.map(({ name, source, pattern, arguments: written }, at) => (
    <Fact key={at} label="Waits">
      <SourceLink source={source}>{name}</SourceLink> <Faint>needs approval by the pattern</Faint>{' '}
      <code>{pattern}</code>
      <LongText text={written} />
    </Fact>
  ));
}

export function LlmCascade({
  source,
  step,
  model,
  verdict,
  confidence,
  threshold,
  reason,
}: LlmCascadeEvent): ReactNode {
  const [word, tone] = VERDICTS[verdict];
  return (
    <Fact label={`Cascade ${step + 1}`}>
      <SourceLink source={source}>{model}</SourceLink> <Badge tone={tone}>{word}</Badge>{' '}
      {confidence !== undefined &&
        `Confidence ${confidence}${threshold === undefined ? '' : `, ${threshold} needed`}.`}{' '}
      <Faint>{reason}</Faint>
    </Fact>
  );
}

export function LlmValidation({ source, fault, action }: LlmValidationEvent): ReactNode {
  return (
    <Fact label="Validation">
      <SourceLink source={source}>{fault}</SourceLink>{' '}
      <Badge tone={action === 'error' ? 'error' : 'warning'}>{action}</Badge>
    </Fact>
  );
}

export function LlmReply({ source, name, isShown }: LlmReplyEvent): ReactNode {
  return (
    <Fact label="Reply">
      {isShown ? 'Shown' : 'Not shown'}
      {name !== undefined && (
        <>
          , and kept as{' '}
          <SourceLink source={source}>
            <code>{name}</code>
          </SourceLink>
        </>
      )}
    </Fact>
  );
}

export function LlmSummary({ source, turns, text }: LlmSummaryEvent): ReactNode {
  return (
    <Fact label="Summary">
      <SourceLink source={source}>Stands for the first {count(turns, 'turn')}</SourceLink>
      <LongText text={text} />
    </Fact>
  );
}
