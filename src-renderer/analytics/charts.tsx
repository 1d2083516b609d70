// Each chart is a list whose items say their figures in words, so that it reads without its colours and shapes.
import type { ReactNode } from 'react';
import styles from './analytics.module.css';

/** `plain` is for amounts that are neither. */
const SERIES = ['answered', 'unanswered', 'plain'] as const;

export interface Bar extends Partial<Record<(typeof SERIES)[number], number>> {
  readonly label: string;
  /** The figures in words. */
  readonly detail: string;
}

interface ChartProps {
  readonly title: string;
  readonly bars: readonly Bar[];
}

const totalOf = (bar: Bar): number => SERIES.reduce((sum, series) => sum + (bar[series] ?? 0), 0);

export function ColumnChart({
  title,
  bars,
  ticks,
}: ChartProps & { readonly ticks: readonly string[] }): ReactNode {
  const highest = Math.max(1, ...bars.map(totalOf));
  return (
    <figure className={styles.chart}>
      <figcaption>{title}</figcaption>
      <div className={styles.plot}>
        <div className={styles.scale} aria-hidden>
          <span>{highest}</span>
          <span>0</span>
        </div>
        <ol className={styles.columns} aria-label={title}>
          {bars.map((bar, at) => (
            <li key={at} title={`${bar.label}: ${bar.detail}`}>
              <span className={styles.spoken}>{`${bar.label}: ${bar.detail}`}</span>
              <Stack bar={bar} highest={highest} along="height" />
            </li>
          ))}
        </ol>
        <div className={styles.ticks} data-even={ticks.length === bars.length} aria-hidden>
          {ticks.map((tick, at) => (
            <span key={at}>{tick}</span>
          ))}
        </div>
      </div>
    </figure>
  );
}

export function BarChart({ title, bars }: ChartProps): ReactNode {
  const highest = Math.max(1, ...bars.map(totalOf));
  return (
    <figure className={styles.chart}>
      <figcaption>{title}</figcaption>
      <ol className={styles.bars} aria-label={title}>
        {bars.map((bar, at) => (
          <li key={at} title={`${bar.label}\n${bar.detail}`}>
            <span>{bar.label}</span>
            <span className={styles.spoken}>: {bar.detail}</span>
            <Stack bar={bar} highest={highest} along="width" />
            <span aria-hidden>{totalOf(bar)}</span>
          </li>
        ))}
      </ol>
    </figure>
  );
}

function Stack(props: {
  readonly bar: Bar;
  readonly highest: number;
  readonly along: 'width' | 'height';
}): ReactNode {
  const { bar, highest, along } = props;
  return (
    <span className={styles.stack}>
      {SERIES.map((series) => {
        const amount = bar[series] ?? 0;
        const style = { [along]: `${(100 * amount) / highest}%` };
        return (
          amount > 0 && <span key={series} className={styles.swatch} data-series={series} style={style} />
        );
      })}
    </span>
  );
}
