import type { ReactNode } from 'react';
import { MOST_CONVERSATIONS, type Analytics, type Timeline } from '#shared/contract/analytics';
import styles from './analytics.module.css';
import { count } from '#shared/wording';
import { BarChart, ColumnChart, type Bar } from './charts';

const DATE_FORMATS: Record<Timeline['unit'], Intl.DateTimeFormatOptions> = {
  hour: { month: 'short', day: 'numeric', hour: 'numeric', minute: 'numeric', hourCycle: 'h23' },
  day: { month: 'short', day: 'numeric' },
  month: { year: 'numeric', month: 'short' },
};

function barOf(label: string, { answered, unanswered }: { answered: number; unanswered: number }): Bar {
  return { label, answered, unanswered, detail: `${answered} answered, ${unanswered} unanswered` };
}

export function Overview({ analytics }: { readonly analytics: Analytics }): ReactNode {
  const { timeline, inputs, exits, lengths, secretTurns, isCut, unreadable } = analytics;
  const dates = new Intl.DateTimeFormat(undefined, DATE_FORMATS[timeline.unit]);
  const periods = timeline.periods.map((period) => barOf(dates.format(period.start), period));
  const sizes = lengths.map((_, at) => (at === lengths.length - 1 ? `${at}+` : String(at)));
  const notes = [
    secretTurns > 0 && `${count(secretTurns, 'secret input')}: counted, and never shown.`,
    isCut && `Only the newest ${MOST_CONVERSATIONS} conversations were read.`,
    unreadable > 0 && `${count(unreadable, 'conversation')} could not be read.`,
  ].filter(Boolean);
  return (
    <div className={styles.overview} role="group" aria-label="Charts" tabIndex={0}>
      <Figures analytics={analytics} />
      <ColumnChart
        title={`Turns by ${timeline.unit}`}
        bars={periods}
        ticks={periods.filter((_, at) => at === 0 || at === periods.length - 1).map(({ label }) => label)}
      />
      <ColumnChart
        title="Conversations by number of messages"
        bars={lengths.map((amount, at) => ({
          label: `${sizes[at]} ${at === 1 ? 'message' : 'messages'}`,
          plain: amount,
          detail: count(amount, 'conversation'),
        }))}
        ticks={sizes}
      />
      <BarChart title="Most frequent inputs" bars={inputs.map((each) => barOf(each.input, each))} />
      <BarChart
        title="Where people leave: the last reply"
        bars={exits.map((exit) => {
          const bar = barOf(exit.reply || '(no reply)', exit);
          return exit.ended > 0 ? { ...bar, detail: `${bar.detail}; ${exit.ended} ended there` } : bar;
        })}
      />
      {notes.length > 0 && <p>{notes.join(' ')}</p>}
    </div>
  );
}

function Figures({
  analytics: { conversations, turns, outcomes },
}: {
  readonly analytics: Analytics;
}): ReactNode {
  const { answered, fallback, silent, failed } = outcomes;
  const share = (amount: number): string => (turns > 0 ? `${Math.round((100 * amount) / turns)}%` : '');
  return (
    <dl className={styles.figures}>
      <div>
        <dt>Conversations</dt>
        <dd>{conversations}</dd>
      </div>
      <div>
        <dt>Turns</dt>
        <dd>{turns}</dd>
      </div>
      <div>
        <dt>
          <span className={styles.swatch} data-series="answered" /> Answered
        </dt>
        <dd>
          {answered} <small>{share(answered)}</small>
        </dd>
      </div>
      <div>
        <dt>
          <span className={styles.swatch} data-series="unanswered" /> Unanswered
        </dt>
        <dd>
          {turns - answered}{' '}
          <small>
            {fallback} fallback · {silent} no reply · {failed} failed
          </small>
        </dd>
      </div>
    </dl>
  );
}
