import { TurnFailure } from '../../../turn/failure';
import { defineTool, textArgument, wholeArgument } from '../define';
import { formatInZone, instantOf, zoneOf } from './zones';

const READABLE = 'yyyy-MM-dd HH:mm:ss z';
const ISO = /^(\d{4}-\d\d-\d\d)T(\d\d:\d\d(?::\d\d(?:\.\d{0,9})?)?)(?:(?:Z|[+-]\d\d:\d\d)(?:\[[^\]]+\])?)?$/i;
const LATEST = Date.UTC(200_000, 0);

const DIFFERENCE_UNITS = new Map(
  Object.entries({ days: 86_400_000, hours: 3_600_000, minutes: 60_000, seconds: 1000 }),
);
const FIXED_UNITS = new Map([['weeks', 7 * 86_400_000], ...DIFFERENCE_UNITS]);
const MONTHS = new Map(Object.entries({ years: 12, months: 1 }));

const LISTED_ZONES = [
  'UTC',
  ...['New_York', 'Chicago', 'Denver', 'Los_Angeles'].map((city) => `America/${city}`),
  ...['London', 'Paris', 'Berlin', 'Rome'].map((city) => `Europe/${city}`),
  ...['Tokyo', 'Shanghai', 'Hong_Kong', 'Singapore'].map((city) => `Asia/${city}`),
  'Australia/Sydney',
  'Pacific/Auckland',
];

const moment = textArgument.describe('A date and time, such as 2025-03-01T09:30:00.');
const timezone = textArgument.describe('A time zone, such as Europe/Vienna or UTC.');

/** As on the server, an offset in the text is allowed and then ignored. */
function wallTime(text: string): number {
  const [, day = '', time] = ISO.exec(text) ?? [];
  const wall = Date.parse(`${day}T${time}Z`);
  if (!Number.isNaN(wall) && new Date(wall).toISOString().startsWith(day)) return wall;
  throw new TurnFailure(`"${text}" is no date and time. Write it like 2025-03-01T09:30:00.`);
}

function unknownUnit(unit: string, ...tables: ReadonlyMap<string, number>[]): never {
  throw new TurnFailure(
    `"${unit}" is no unit here. Use ${tables.flatMap((table) => [...table.keys()]).join(', ')}.`,
  );
}

/** A day that the month lacks becomes its last. */
function plusMonths(wall: number, months: number): number {
  const date = new Date(wall);
  const day = date.getUTCDate();
  date.setUTCMonth(date.getUTCMonth() + months);
  return date.getUTCDate() === day ? date.getTime() : date.setUTCDate(0);
}

function plus(wall: number, amount: number, unit: string): number {
  const months = MONTHS.get(unit);
  const later = months
    ? plusMonths(wall, amount * months)
    : wall + amount * (FIXED_UNITS.get(unit) ?? unknownUnit(unit, MONTHS, FIXED_UNITS));
  if (Math.abs(later) < LATEST) return later;
  throw new TurnFailure('That date is too far away.');
}

function inZone(wall: number, id: string, pattern = READABLE): string {
  const zone = zoneOf(id);
  return formatInZone(instantOf(wall, zone), zone, pattern);
}

export const dateTime = [
  defineTool('getCurrentDateTime', 'Tells the date and time now.', { timezone }, (input, { turn }) =>
    formatInZone(turn.world.time, zoneOf(input.timezone), READABLE),
  ),
  defineTool(
    'convertTimezone',
    'Converts a date and time from one time zone to another.',
    { dateTime: moment, fromTimezone: timezone, toTimezone: timezone },
    ({ dateTime, fromTimezone, toTimezone }) =>
      formatInZone(instantOf(wallTime(dateTime), zoneOf(fromTimezone)), zoneOf(toTimezone), READABLE),
  ),
  defineTool(
    'calculateDateDifference',
    'Counts the whole days, hours, minutes or seconds between two dates.',
    { startDateTime: moment, endDateTime: moment, unit: textArgument },
    ({ startDateTime, endDateTime, unit }) => {
      const name = unit.toLowerCase();
      const length = DIFFERENCE_UNITS.get(name) ?? unknownUnit(unit, DIFFERENCE_UNITS);
      return `Difference: ${Math.trunc((wallTime(endDateTime) - wallTime(startDateTime)) / length)} ${name}`;
    },
  ),
  defineTool(
    'addTime',
    'Adds years, months, weeks, days, hours, minutes or seconds to a date. A negative amount goes back.',
    { dateTime: moment, amount: wholeArgument, unit: textArgument, timezone },
    (input) => inZone(plus(wallTime(input.dateTime), input.amount, input.unit.toLowerCase()), input.timezone),
  ),
  defineTool(
    'formatDateTime',
    'Writes a date and time in a Java pattern, such as "EEEE, d MMMM yyyy".',
    { dateTime: moment, pattern: textArgument, timezone },
    (input) => inZone(wallTime(input.dateTime), input.timezone, input.pattern),
  ),
  defineTool('listTimezones', 'Lists the main time zones, each with its time now.', {}, (_, { turn }) =>
    LISTED_ZONES.map((id) => `- ${id} (${formatInZone(turn.world.time, zoneOf(id), 'HH:mm')})`).join('\n'),
  ),
];
