// When a schedule fires.
import { Cron } from 'croner';
import type { Content } from '#shared/documents/kinds';

type Schedule = Content<'schedule'>;

export interface TimingFault {
  readonly field: keyof Schedule;
  readonly message: string;
}

const SHORTEST_HEARTBEAT_S = 60;
const INSTANT = /^\d{4}-\d\d-\d\dT\d\d:\d\d(:\d\d(\.\d+)?)?(Z|[+-]\d\d:\d\d)$/;
/** Numbers, three-letter names, lists, ranges and steps: the library knows more, and the server does not. */
const CRON_FIELD = /^(\*|(\d+|[a-z]{3})(-(\d+|[a-z]{3}))?)(\/\d+)?$/i;

/** With what the server fills in. */
export function completeSchedule(schedule: Schedule): Schedule {
  const beats = isHeartbeat(schedule);
  return {
    ...schedule,
    triggerType: beats ? 'HEARTBEAT' : 'CRON',
    message: schedule.message || (beats ? 'heartbeat' : undefined),
    conversationStrategy: schedule.conversationStrategy ?? (beats ? 'persistent' : 'new'),
  };
}

function isHeartbeat(schedule: Schedule): boolean {
  return schedule.triggerType === 'HEARTBEAT' || schedule.heartbeatIntervalSeconds !== undefined;
}

/** Why the server would refuse this schedule, if it would. */
export function timingFault(schedule: Schedule): TimingFault | undefined {
  const { cronExpression, oneTimeAt, heartbeatIntervalSeconds = 0, message, timeZone } = schedule;
  const fault = (field: keyof Schedule, message: string): TimingFault => ({ field, message });
  if (!isTimeZone(timeZone))
    return fault('timeZone', `"${timeZone}" is no time zone. Use a name such as Europe/Vienna.`);
  if (isHeartbeat(schedule)) {
    return heartbeatIntervalSeconds >= SHORTEST_HEARTBEAT_S
      ? undefined
      : fault(
          'heartbeatIntervalSeconds',
          `A heartbeat needs an interval of at least ${SHORTEST_HEARTBEAT_S} seconds.`,
        );
  }
  if (!cronExpression === !oneTimeAt) {
    return fault(
      'cronExpression',
      'Give exactly one of "cronExpression", "oneTimeAt" and "heartbeatIntervalSeconds".',
    );
  }
  if (!message?.trim()) return fault('message', 'This schedule says nothing. Add a "message".');
  if (oneTimeAt && !(INSTANT.test(oneTimeAt) && Number.isFinite(Date.parse(oneTimeAt)))) {
    return fault('oneTimeAt', `"${oneTimeAt}" is no moment. Write it like 2030-01-01T09:00:00Z.`);
  }
  if (cronExpression && !readCron(cronExpression, timeZone)) {
    return fault(
      'cronExpression',
      `"${cronExpression}" is no cron expression. Write five fields, like 0 9 * * MON-FRI.`,
    );
  }
  return undefined;
}

/** The first firing after a moment. Undefined if there is none. */
export function nextFire(schedule: Schedule, after: number): number | undefined {
  const { cronExpression = '', oneTimeAt, heartbeatIntervalSeconds = 0, timeZone } = schedule;
  if (timingFault(schedule)) return undefined;
  if (isHeartbeat(schedule)) return after + heartbeatIntervalSeconds * 1000;
  if (oneTimeAt) return Date.parse(oneTimeAt) > after ? Date.parse(oneTimeAt) : undefined;
  return readCron(cronExpression, timeZone)?.nextRun(new Date(after))?.getTime();
}

function readCron(expression: string, timezone: string): Cron | undefined {
  const parts = expression.trim().split(/\s+/);
  if (parts.length !== 5 || !parts.flatMap((part) => part.split(',')).every((item) => CRON_FIELD.test(item)))
    return undefined;
  try {
    // The server reads 5/15 as "from 5 on, every 15".
    return new Cron(parts.join(' '), { timezone, sloppyRanges: true });
  } catch {
    return undefined;
  }
}

function isTimeZone(timeZone: string): boolean {
  try {
    return Boolean(new Intl.DateTimeFormat('en', { timeZone }));
  } catch {
    return false;
  }
}
