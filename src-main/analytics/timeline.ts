import type { Timeline } from '#shared/contract/analytics';
import type { JudgedTurn } from './judge';

const HOUR_MS = 3_600_000;
const MOST_HOURS = 48;
const MOST_DAYS = 92;

/** The start of the period that holds a time, or of one so many later. By the calendar, as days differ in length. */
const STARTS: Record<Timeline['unit'], (time: Date, later: number) => number> = {
  hour: (time, later) =>
    time.getTime() -
    (time.getMinutes() * 60 + time.getSeconds()) * 1000 -
    time.getMilliseconds() +
    later * HOUR_MS,
  day: (time, later) => new Date(time.getFullYear(), time.getMonth(), time.getDate() + later).getTime(),
  month: (time, later) => new Date(time.getFullYear(), time.getMonth() + later).getTime(),
};

/** Takes the turns oldest first. */
export function timelineOf(turns: readonly Pick<JudgedTurn, 'time' | 'outcome'>[]): Timeline {
  const hours = ((turns.at(-1)?.time ?? 0) - (turns[0]?.time ?? 0)) / HOUR_MS;
  const unit = hours <= MOST_HOURS ? 'hour' : hours <= MOST_DAYS * 24 ? 'day' : 'month';
  const startOf = (time: number, later = 0): number => STARTS[unit](new Date(time), later);

  const periods: { start: number; answered: number; unanswered: number }[] = [];
  for (const { time, outcome } of turns) {
    let period = periods.at(-1);
    while (!period || startOf(period.start, 1) <= time) {
      period = { start: period ? startOf(period.start, 1) : startOf(time), answered: 0, unanswered: 0 };
      periods.push(period);
    }
    period[outcome === 'answered' ? 'answered' : 'unanswered']++;
  }
  return { unit, periods };
}
