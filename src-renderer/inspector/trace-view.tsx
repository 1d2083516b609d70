import { Footprints } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Inspection } from '#shared/contract/chat';
import { nested, spendingOf } from '#shared/trace/nesting';
import type { StepTrace } from '#shared/trace/trace';
import { count } from '#shared/wording';
import { call } from '../connection/client';
import { SourceLink } from '../editor/source-link';
import { Disclosure, Fact, Facts, Gist } from '../ui/disclosure';
import { EmptyState, Faint, Scroller } from '../ui/pane';
import { Notice, ToneIcon } from '../ui/tone';
import { ValueTree } from '../ui/value';
import { formatDuration } from '../ui/wording';
import { useTurnAnswer, type Turn } from '../why/use-turn-answer';
import { describeSpending } from './events/llm-wording';
import styles from './inspector.module.css';
import { StepEvents } from './step-events';
import { stepTitle, summariseStep, troubleOf } from './step-summary';
import { useInspector } from './store';

const inspect = (turn: Turn): Promise<Inspection> => call('chat.inspect', turn);

export function TraceView(): ReactNode {
  const { openSteps } = useInspector();
  const { answer: inspection, error } = useTurnAnswer(inspect) ?? {};
  if (error !== undefined)
    return <EmptyState icon={Footprints} title="This turn cannot be inspected" advice={error} />;
  if (!inspection) return null;
  const { steps } = inspection.trace;
  if (steps.length === 0)
    return (
      <EmptyState
        icon={Footprints}
        title="No step ran"
        advice="Pick a turn in which the bot was spoken to."
      />
    );
  return (
    <Scroller>
      {inspection.traceDiffers && (
        <div className={styles.caveat}>
          <Notice tone="warning">
            The bot has changed since this turn. This is how the present files would handle it.
          </Notice>
        </div>
      )}
      {steps.map((step, index) => (
        <Disclosure
          key={index}
          open={openSteps[index] ?? false}
          onOpenChange={(isOpen) => useInspector.setState({ openSteps: { ...openSteps, [index]: isOpen } })}
          summary={<StepSummary step={step} />}
        >
          <StepDetails step={step} />
        </Disclosure>
      ))}
    </Scroller>
  );
}

function StepSummary({ step }: { readonly step: StepTrace }): ReactNode {
  const summary = summariseStep(step);
  const trouble = troubleOf(step);
  return (
    <>
      <span className={styles.step} data-idle={summary === ''}>
        {stepTitle(step)}
      </span>
      <Gist>{summary || <Faint>–</Faint>}</Gist>
      {trouble && <ToneIcon tone={trouble} />}
      <Faint>{formatDuration(step.durationMs)}</Faint>
    </>
  );
}

function StepDetails({ step: { source, reads, writes, events } }: { readonly step: StepTrace }): ReactNode {
  const spending = spendingOf(events);
  return (
    <Facts>
      <StepEvents nodes={nested(events)} />
      {spending.modelCalls > 1 && (
        <Fact label="In all">
          {count(spending.modelCalls, 'model call')}, {describeSpending(spending)}
        </Fact>
      )}
      {reads.size > 0 && (
        <Fact label="Read">
          <ValueTree label="Read" entries={reads} />
        </Fact>
      )}
      <Fact label="Wrote">
        {writes.size > 0 ? <ValueTree label="Wrote" entries={writes} /> : <Faint>nothing</Faint>}
      </Fact>
      {source.file !== '' && (
        <Fact label="Defined in">
          <SourceLink source={source} />
        </Fact>
      )}
    </Facts>
  );
}
