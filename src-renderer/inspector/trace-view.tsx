import { Footprints } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import type { StepTrace } from '#shared/trace/trace';
import { SourceLink } from '../editor/source-link';
import { LinkButton } from '../ui/button';
import { Disclosure, Fact, Facts, Gist } from '../ui/disclosure';
import { EmptyState, Faint, Scroller } from '../ui/pane';
import { Notice, ToneIcon } from '../ui/tone';
import { ValueTree } from '../ui/value';
import { count, formatDuration } from '../ui/wording';
import { EventFacts } from './events/event-views';
import styles from './inspector.module.css';
import { stepTitle, summariseStep, troubleOf } from './step-summary';
import { useInspector } from './store';

const EVENTS_AT_ONCE = 200;

export function TraceView(): ReactNode {
  const { inspection, openSteps } = useInspector();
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
  const [limit, setLimit] = useState(EVENTS_AT_ONCE);
  return (
    <Facts>
      {events.slice(0, limit).map((event, index) => (
        <EventFacts key={index} event={event} />
      ))}
      {events.length > limit && (
        <Fact label="…">
          <LinkButton onClick={() => setLimit(limit * 4)}>
            {count(events.length - limit, 'more event')}
          </LinkButton>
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
