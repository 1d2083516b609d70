import { JavaFault } from './fault';

const MONTHS = 'January February March April May June July August September October November December'.split(
  ' ',
);
const WEEKDAYS = 'Sunday Monday Tuesday Wednesday Thursday Friday Saturday'.split(' ');
const QUARTERS = ['1st', '2nd', '3rd', '4th'];
const DAY_MS = 86_400_000;

/** Undefined if the letter may not be repeated that often. */
type Field = (date: Date, count: number) => string | undefined;

function numeric(most: number, read: (date: Date) => number): Field {
  return (date, count) => (count <= most ? pad(read(date), count) : undefined);
}

function year(read: (date: Date) => number): Field {
  return (date, count) => (count === 2 ? pad(Math.abs(read(date)) % 100, 2) : numeric(19, read)(date, count));
}

function named(name = '', count: number): string | undefined {
  if (count <= 3) return name.slice(0, 3);
  return [name, name.charAt(0)][count - 4];
}

const month: Field = (date, count) =>
  count <= 2 ? pad(date.getUTCMonth() + 1, count) : named(MONTHS[date.getUTCMonth()], count);

const weekday: Field = (date, count) =>
  count <= 2 ? pad(date.getUTCDay() + 1, count) : named(WEEKDAYS[date.getUTCDay()], count);

const quarter: Field = (date, count) => {
  const number = Math.floor(date.getUTCMonth() / 3) + 1;
  return [`${number}`, `0${number}`, `Q${number}`, `${QUARTERS[number - 1]} quarter`, `${number}`][count - 1];
};

const era: Field = (date, count) => {
  const names = date.getUTCFullYear() > 0 ? ['AD', 'Anno Domini', 'A'] : ['BC', 'Before Christ', 'B'];
  return names[Math.max(count - 3, 0)];
};

const FIELDS = new Map<string, Field>([
  ['G', era],
  ['u', year((date) => date.getUTCFullYear())],
  ['y', year((date) => Math.max(date.getUTCFullYear(), 1 - date.getUTCFullYear()))],
  ['Y', year((date) => endOfWeek(date).getUTCFullYear())],
  ['Q', quarter],
  ['q', quarter],
  ['M', month],
  ['L', month],
  ['w', numeric(2, (date) => Math.ceil(dayOfYear(endOfWeek(date)) / 7))],
  ['W', numeric(1, (date) => Math.ceil((date.getUTCDate() + 6 - date.getUTCDay()) / 7))],
  ['F', numeric(1, (date) => Math.ceil(date.getUTCDate() / 7))],
  ['D', numeric(3, dayOfYear)],
  ['d', numeric(2, (date) => date.getUTCDate())],
  ['E', (date, count) => named(WEEKDAYS[date.getUTCDay()], count)],
  ['e', weekday],
  ['c', (date, count) => (count === 2 ? undefined : weekday(date, count))],
  ['a', (date, count) => (count > 1 ? undefined : date.getUTCHours() < 12 ? 'AM' : 'PM')],
  ['H', numeric(2, (date) => date.getUTCHours())],
  ['k', numeric(2, (date) => date.getUTCHours() || 24)],
  ['K', numeric(2, (date) => date.getUTCHours() % 12)],
  ['h', numeric(2, (date) => date.getUTCHours() % 12 || 12)],
  ['m', numeric(2, (date) => date.getUTCMinutes())],
  ['s', numeric(2, (date) => date.getUTCSeconds())],
  [
    'S',
    (date, count) =>
      count > 9 ? undefined : pad(date.getUTCMilliseconds(), 3).padEnd(9, '0').slice(0, count),
  ],
  ['A', numeric(19, millisecondOfDay)],
  ['n', numeric(19, (date) => date.getUTCMilliseconds() * 1e6)],
  ['N', numeric(19, (date) => millisecondOfDay(date) * 1e6)],
]);

const ZONE_LETTERS = 'VvzOXxZ';

/** A time in a pattern of Java's DateTimeFormatter, as a server in UTC with US English prints it. */
export function formatDate(milliseconds: number, pattern: string): string {
  const date = new Date(milliseconds);
  if (Number.isNaN(date.getTime())) {
    throw new JavaFault(`${milliseconds} is too far from 1970 for a date. Give the time in milliseconds.`);
  }
  // What is printed in each open `[…]`, which is left out if it asks for the zone.
  const outer: (string | undefined)[] = [];
  let text: string | undefined = '';
  const append = (more: string): void => void (text = text?.concat(more));

  for (const [token, letter] of pattern.matchAll(/([a-zA-Z])\1{0,19}|'[^']*'(?:'[^']*')*|./gs)) {
    if (token === '[') {
      outer.push(text);
      text = '';
    } else if (token === ']' && outer.length > 0) text = outer.pop()?.concat(text ?? '');
    else if (letter && ZONE_LETTERS.includes(letter) && outer.length > 0) text = undefined;
    else append(letter ? printField(date, letter, token) : printLiteral(token));
  }
  while (outer.length > 0) text = outer.pop()?.concat(text ?? '');
  return text ?? '';
}

function printField(date: Date, letter: string, token: string): string {
  const printed = FIELDS.get(letter)?.(date, token.length);
  if (printed !== undefined) return printed;
  throw new JavaFault(
    ZONE_LETTERS.includes(letter)
      ? `The date pattern asks for the time zone with ${token}, and the time has none. Remove it.`
      : `${token} is not a field of a date pattern. Use one like yyyy-MM-dd HH:mm, with other text in 'quotes'.`,
  );
}

function printLiteral(token: string): string {
  if (token.length > 1) return token.slice(1, -1).replaceAll("''", "'") || "'";
  if (!"'#{}]".includes(token)) return token;
  throw new JavaFault(
    `A lone ${token} is not allowed in a date pattern. Put it in 'quotes', and write a quote twice.`,
  );
}

/** Weeks run from Sunday, and belong to the year in which they end. */
function endOfWeek(date: Date): Date {
  return new Date(date.getTime() + (6 - date.getUTCDay()) * DAY_MS);
}

function dayOfYear(date: Date): number {
  return (date.getTime() - new Date(date).setUTCMonth(0, 1)) / DAY_MS + 1;
}

function millisecondOfDay(date: Date): number {
  return date.getTime() - new Date(date).setUTCHours(0, 0, 0, 0);
}

function pad(number: number, width: number): string {
  return (number < 0 ? '-' : '') + String(Math.abs(number)).padStart(width, '0');
}
