// A wall time is what a clock shows, held as the milliseconds since 1970 at which a clock in UTC shows the same.
import { formatDate } from '../../../java/date-pattern';
import { TurnFailure } from '../../../turn/failure';

const DAY_MS = 86_400_000;
const FIXED_OFFSET = /^(?:UTC|GMT)?([+-])(\d\d?)(?::?(\d\d))?$/;
/** Each knows the usual abbreviations of its own region only. */
const LOCALES = ['en-US', 'en-GB', 'en-AU', 'en-IN', 'en-SG', 'en-HK', 'en-ZA'];

export interface Zone {
  readonly id: string;
  /** In milliseconds ahead of UTC. */
  offsetAt(instant: number): number;
  nameAt(instant: number, isLong: boolean): string;
}

export function zoneOf(id: string): Zone {
  const [, sign, hours, minutes = 0] = FIXED_OFFSET.exec(id) ?? [];
  if (sign || id === 'Z') {
    const offset = (sign === '-' ? -1 : 1) * (Number(hours ?? 0) * 60 + Number(minutes)) * 60_000;
    return { id, offsetAt: () => offset, nameAt: () => id };
  }

  function name(instant: number, timeZoneName: 'short' | 'long' | 'longOffset', locale = 'en-US'): string {
    const parts = new Intl.DateTimeFormat(locale, { timeZone: id, timeZoneName }).formatToParts(instant);
    return parts.find(({ type }) => type === 'timeZoneName')?.value ?? '';
  }
  try {
    name(0, 'short');
  } catch {
    throw new TurnFailure(`"${id}" is no time zone. Name one like Europe/Vienna or UTC.`);
  }
  return {
    id,
    offsetAt(instant) {
      const [hours = 0, minutes = 0, seconds = 0] =
        name(instant, 'longOffset').match(/\d+/g)?.map(Number) ?? [];
      return (
        (/[-−]/.test(name(instant, 'longOffset')) ? -1000 : 1000) * (hours * 3600 + minutes * 60 + seconds)
      );
    },
    nameAt(instant, isLong) {
      const long = name(instant, 'long');
      if (isLong) return long;
      const short = LOCALES.map((locale) => name(instant, 'short', locale)).find((each) =>
        /^[A-Z]+$/.test(each),
      );
      return short ?? long.replace(/[a-z ]/g, '');
    },
  };
}

/** A time that a zone has twice is the earlier one. One that it skips moves on by the gap. */
export function instantOf(wall: number, zone: Zone): number {
  const before = wall - zone.offsetAt(wall - DAY_MS);
  const after = wall - zone.offsetAt(wall + DAY_MS);
  return [before, after].find((instant) => instant + zone.offsetAt(instant) === wall) ?? before;
}

/** An instant in a pattern of Java's DateTimeFormatter, with the letters for zones. */
export function formatInZone(instant: number, zone: Zone, pattern: string): string {
  const offset = zone.offsetAt(instant);
  const pieces = pattern.split(/((?:'[^']*'|[^'VzOXxZ])+)/).filter(Boolean);
  return pieces
    .map((piece) =>
      /^[VzOXxZ]/.test(piece)
        ? piece.replace(/([VzOXxZ])\1*/g, (field) => zoneField(field, zone, instant, offset))
        : formatDate(instant + offset, piece),
    )
    .join('');
}

function zoneField(field: string, zone: Zone, instant: number, offset: number): string {
  const [letter] = field;
  if (letter === 'V') return zone.id;
  if (letter === 'z') return zone.nameAt(instant, field.length > 3);
  if (offset === 0 && (letter === 'X' || field === 'ZZZZZ')) return 'Z';
  const written = (offset < 0 ? '-' : '+') + formatDate(Math.abs(offset), 'HH:mm');
  if (letter === 'O' || field === 'ZZZZ') {
    if (offset === 0) return 'GMT';
    return `GMT${field === 'O' ? written.replace(/(?<=[+-])0|:00$/g, '') : written}`;
  }
  if (field.length === 5 || (field.length === 3 && letter !== 'Z')) return written;
  return written.replace(field.length === 1 && letter !== 'Z' ? /:(00)?/ : ':', '');
}
