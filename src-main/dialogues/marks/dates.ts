import { scratch } from '../drafts';
import { each, given, listLiteral, when } from '../qute';
import { anyOf, atWords, forEachForm, mark, numberAmong, WORD_END, type Form } from './mark';

export const DATE = 'date';

const MONTHS = [
  'january januar jänner jan',
  'february februar feb',
  'march märz maerz mar mär mrz',
  'april apr',
  'may mai',
  'june juni jun',
  'july juli jul',
  'august aug',
  'september sept sep',
  'october oktober oct okt',
  'november nov',
  'december dezember dec dez',
];
const WEEKDAYS = [
  'monday montag',
  'tuesday dienstag',
  'wednesday mittwoch',
  'thursday donnerstag',
  'friday freitag',
  'saturday samstag sonnabend',
  'sunday sonntag',
];

export const MONTH_NAME = anyOf(MONTHS);
const DAY = '3[01]|[12]\\d|0?[1-9]';
const MONTH = '1[0-2]|0?[1-9]';
const YEAR = '[12]\\d{3}';
const ORDINAL = '(?:st|nd|rd|th)';
const END = `${WORD_END}(?![:./-]\\d)`;

/** The fields are year, month and day. */
const CALENDAR_DATES: readonly Form[] = [
  { pattern: `(${YEAR})[-/](${MONTH})[-/](${DAY})${END}`, fields: ['$2', '$3', '$4'] },
  {
    pattern: `(${DAY})\\. ?(${MONTH})\\.(?:(?: ?(${YEAR})|(\\d\\d))${END}|(?!\\d))`,
    fields: ['$4$5', '$3', '$2'],
  },
  { pattern: `(${MONTH})/(${DAY})(?:/(${YEAR}|\\d\\d))?${END}`, fields: ['$4', '$2', '$3'] },
  { pattern: `(1[3-9]|2\\d|3[01])/(${MONTH})(?:/(${YEAR}|\\d\\d))?${END}`, fields: ['$4', '$3', '$2'] },
  {
    pattern: `(${DAY})(?:${ORDINAL}|\\.)? *(?:of +)?(${MONTH_NAME})(?:\\.?,? +(${YEAR}))?${WORD_END}`,
    fields: ['$4', '$3', '$2'],
  },
  {
    pattern: `(${MONTH_NAME})\\.? +(?:the +)?(${DAY})${ORDINAL}?(?:,? +(${YEAR}))?${END}`,
    fields: ['$4', '$2', '$3'],
  },
].map((form) => ({ before: '(?<!\\d[.:/-])', ...form }));

/** The fields are a count, and the days in each. */
const RELATIVE_DATES: readonly Form[] = [
  { pattern: `(?:day +after +tomorrow|übermorgen|uebermorgen)${WORD_END}`, fields: ['2', 'day'] },
  { pattern: `(?:day +before +yesterday|vorgestern)${WORD_END}`, fields: ['-2', 'day'] },
  { pattern: `(?:today|tonight|heute)${WORD_END}`, fields: ['0', 'day'] },
  // After these words, "Morgen" is the morning.
  {
    before: '(?<!guten )(?<!heute )(?<!am )(?<!after )',
    pattern: `(?:tomorrow|morgen)${WORD_END}`,
    fields: ['1', 'day'],
  },
  { before: '(?<!before )', pattern: `(?:yesterday|gestern)${WORD_END}`, fields: ['-1', 'day'] },
  {
    pattern: `(?:next +week|(?:nächste|naechste|kommende)r? +woche|in +(?:a +week|einer +woche))${WORD_END}`,
    fields: ['1', 'week'],
  },
  { pattern: `in +([1-9]\\d?) +(?:days?|tag(?:en)?)${WORD_END}`, fields: ['$2', 'day'] },
  { pattern: `in +([1-9]\\d?) +(?:weeks?|wochen?)${WORD_END}`, fields: ['$2', 'week'] },
];
const RELATIVE_KEYWORDS =
  'day übermorgen uebermorgen vorgestern today tonight heute tomorrow morgen yesterday gestern next nächste nächster naechste naechster kommende kommender in';

const DAY_MS = 86_400_000;
/** A Monday in nearly every zone: 1970-01-05, 11:00 UTC. */
const A_MONDAY = 4 * DAY_MS + 11 * 3_600_000;

export function dateMarks(): string {
  const today = `json:deserialize(${scratch('today')})`;
  const relative = given({ today, letter: "'x'" }, relativeDates() + weekdays());
  return calendarDates() + when(scratch('today'), relative);
}

function calendarDates(): string {
  const months = MONTHS.map((names, at) => `${names} ${at + 1} 0${at + 1}`);
  const named = {
    month: `(${numberAmong(months, 'field.get(2)')} + 1)`,
    dayOfYear:
      "str:fmt('%02d-%s', month, (field.get(3).length == 1 ? str:concat('0', field.get(3)) : field.get(3)))",
    year: "(field.get(1).length == 2 ? str:concat('20', field.get(1)) : field.get(1))",
    never: "'02-30 02-31 04-31 06-31 09-31 11-31'",
  };
  const isLeapYear = "year.matches('..(?:0[48]|[2468][048]|[13579][26])|[12][26]00|2[048]00')";
  const withYear = when(`dayOfYear != '02-29' || ${isLeapYear}`, mark(DATE, '{year}-{dayOfYear}'));
  const nextOccurrence = given(
    {
      today: `json:deserialize(${scratch('today')})`,
      thisYear: "json:deserialize(time:format(today, 'yyyy'))",
    },
    when("dayOfYear < time:format(today, 'MM-dd')", '{thisYear + 1}-', '{thisYear}-'),
  );
  const withoutYear = mark(
    DATE,
    `${when(`${scratch('today')} && dayOfYear != '02-29'`, nextOccurrence)}{dayOfYear}`,
  );
  const body = given(named, when('!never.contains(dayOfYear)', when('year', withYear, withoutYear)));
  return atWords(MONTH_NAME.split('|'), forEachForm(CALENDAR_DATES, body));
}

function relativeDates(): string {
  const named = {
    count: 'json:deserialize(field.get(1))',
    days: "(field.get(2) == 'week' ? letter.repeat(7).repeat(count).length : count)",
  };
  const marks = forEachForm(RELATIVE_DATES, given(named, afterDays('days', printDay())));
  return when("word > ':'", atWords(RELATIVE_KEYWORDS.split(' '), marks));
}

/** The next day of that name, which is never today. Days are told apart in the server's own language. */
function weekdays(): string {
  const references = WEEKDAYS.map((_, at) => A_MONDAY + at * DAY_MS);
  const named = {
    end: '(word_index + 1)',
    wanted: `time:format(${listLiteral(references)}.get(${numberAmong(WEEKDAYS, 'word')}), 'EEEE')`,
  };
  const search = each(
    'days',
    '7',
    afterDays('days', when("time:format(millis, 'EEEE') == wanted", printDay())),
  );
  const names = listLiteral(anyOf(WEEKDAYS).split('|'));
  return when(`${names}.contains(word)`, given(named, search));
}

/** Names `millis`. Templates cannot multiply, but they can measure a repeated text and append zeros. */
function afterDays(days: string, body: string): string {
  const offset = `json:deserialize(str:concat(letter.repeat(864).repeat(${days} + 3).length, '00000'))`;
  return given({ offset, millis: `(today - ${3 * DAY_MS}L + offset)` }, body);
}

function printDay(): string {
  return mark(DATE, "{time:format(millis, 'yyyy-MM-dd')}");
}
